# shellcheck shell=bash
# Completion for cohil. The words come from the program itself, so they cannot fall behind it.

_cohil_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$1" -- "$cur")
}

# Words from users' files are never given to compgen, which would expand them.
_cohil_offer_lines() {
    local word
    while read -r word _; do
        [[ $word == "$cur"* && $word =~ ^[[:alnum:]._-]+$ ]] && COMPREPLY+=("$word${1-}")
    done
}

# The first words of the lines that the help indents by two.
_cohil_listed() {
    "${words[0]}" "$@" --help 2>/dev/null | sed -n 's/^  \([a-z][a-z-]*\).*/\1/p' | grep -vx cohil
}

_cohil_options() {
    "${words[0]}" "$1" --help 2>/dev/null | grep -o -- '--[a-z][a-z-]*'
}

_cohil_devices() {
    _cohil_offer_lines "${1-}" < <("${words[0]}" devices 2>/dev/null | grep '^[a-z]')
}

_cohil_ctl() {
    local at=2 address=()
    while [[ $at -lt $cword && ${words[at]} == --* ]]; do
        [[ ${words[at]} == --json ]] || address+=("${words[at]}" "${words[++at]}")
        ((at += 1))
    done
    if ((at == cword)); then
        _cohil_offer "$(_cohil_listed ctl)"
    elif [[ ${words[at]} == power && $cword -eq $((at + 2)) ]]; then
        _cohil_offer 'on off'
    elif [[ ${words[at]} == @(power|signals) ]]; then
        _cohil_offer_lines < <("${words[0]}" ctl "${address[@]}" nodes 2>/dev/null)
    elif [[ ${words[at]} == @(get|watch) || $cword -eq $((at + 1)) ]]; then
        _cohil_offer_lines < <("${words[0]}" ctl "${address[@]}" signals 2>/dev/null)
    fi
}

_cohil() {
    local cur prev words cword at
    _init_completion -n @ || return

    for ((at = 2; at < cword; at++)); do
        [[ ${words[at]} == -- ]] && { _command_offset $((at + 1)); return; }
    done
    case $prev in
        --node) compopt -o nospace 2>/dev/null; _cohil_devices @; return ;;
        --can) _available_interfaces; return ;;
        --clock) _cohil_offer 'real step'; return ;;
        --state-dir) _filedir -d; return ;;
        --instance) _cohil_offer_lines < <(ls /run/cohil 2>/dev/null); return ;;
        --socketcand | --http | --seed | --priority | --cpu) return ;;
        --control | --log | --junit | --report | --csv | --slcan | --*-file) _filedir; return ;;
    esac
    if ((cword == 1)); then
        _cohil_offer "$(_cohil_listed) --help --version"
    elif [[ $cur == -* ]]; then
        _cohil_offer "$(_cohil_options "${words[1]}")"
    elif [[ ${words[1]} == ctl ]]; then
        _cohil_ctl
    else
        [[ ${words[1]} != @(devices|eds) ]] || _cohil_devices
        _filedir '@(yaml|yml|eds|dcf)'
    fi
}

complete -F _cohil cohil
