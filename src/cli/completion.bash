# shellcheck shell=bash
# Completion for cohil. Commands, options, verbs and names come from the program itself, so they
# cannot fall behind it.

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
    "${words[0]}" "$1" --help 2>/dev/null | sed '/^Example/,$d' |
        grep -oE -- '--[a-z][a-z-]*|^  -[a-z]\b' | sort -u
}

_cohil_devices() {
    _cohil_offer_lines "${1-}" < <("${words[0]}" devices 2>/dev/null | grep '^[a-z]')
}

_cohil_services() {
    _cohil_offer 'nmt sync time emcy pdo sdo heartbeat lss other'
}

_cohil_ask() {
    "${words[0]}" ctl "${address[@]}" "$@" 2>/dev/null
}

_cohil_nodes() {
    _cohil_offer_lines "${1-}" < <(_cohil_ask nodes | sed 1d)
}

_cohil_signals() {
    _cohil_offer_lines < <(_cohil_ask signals)
}

_cohil_objects() {
    if [[ $cur == *.* ]]; then
        _cohil_offer_lines < <(_cohil_ask signals "${cur%%.*}" all | grep -E '^[^ .]+\.[0-9A-F]{4}\b')
    else
        compopt -o nospace 2>/dev/null
        _cohil_nodes .
    fi
}

_cohil_fault_kinds() {
    local on
    _cohil_offer_lines < <(
        echo none
        for on in pin port object node bus; do
            _cohil_ask call fault_kinds "{\"on\": \"$on\"}"
        done | grep -oE '"kind":\s*"[a-z-]+' | cut -d '"' -f 4 | sort -u
    )
}

# $1 is the verb, and $2 which of its arguments is being typed.
_cohil_ctl_argument() {
    case $1:$2 in
        help:1) _cohil_offer "$(_cohil_listed ctl)" ;;
        nmt:1) _cohil_offer 'start stop pre-operational reset-node reset-communication' ;;
        nmt:2 | @(power|signals|errors|dcf):1) _cohil_nodes ;;
        power:2) _cohil_offer 'on off cycle' ;;
        signals:2) _cohil_offer all ;;
        trace:*) _cohil_services ;;
        read:* | write:1) _cohil_objects ;;
        @(get|watch|release):* | @(set|force):1) _cohil_signals ;;
        @(why|fault):1) _cohil_nodes; _cohil_signals ;;
        fault:2) _cohil_fault_kinds ;;
    esac
}

_cohil_ctl() {
    local at=2 address=()
    while [[ $at -lt $cword && ${words[at]} == --* ]]; do
        [[ ${words[at]} == --@(json|labels) ]] || address+=("${words[at]}" "${words[++at]}")
        ((at += 1))
    done
    if ((at == cword)); then
        _cohil_offer "$(_cohil_listed ctl)"
    else
        _cohil_ctl_argument "${words[at]}" $((cword - at))
    fi
}

_cohil_clocks() {
    case ${words[1]} in
        run) _cohil_offer 'real step' ;;
        exec) _cohil_offer 'real step virtual' ;;
        test) _cohil_offer 'real virtual' ;;
    esac
}

_cohil() {
    local cur prev words cword at
    _init_completion -n @ || return

    for ((at = 2; at < cword; at++)); do
        [[ ${words[at]} == -- ]] && { _command_offset $((at + 1)); return; }
    done
    case $prev in
        --node) compopt -o nospace 2>/dev/null; _cohil_devices @; return ;;
        --behaviour) _cohil_offer 'cia401 cia402 cia406 cia410 auto'; return ;;
        --can) _available_interfaces; return ;;
        --clock) _cohil_clocks; return ;;
        --only | --except) _cohil_services; return ;;
        --state-dir) _filedir -d; return ;;
        --control-group) mapfile -t COMPREPLY < <(compgen -g -- "$cur"); return ;;
        --instance) _cohil_offer_lines < <(ls /run/cohil 2>/dev/null); return ;;
        --socketcand | --http | --seed | --priority | --cpu | --patience | -j) return ;;
        --from | --to | --bus) return ;;
        --control | --log | --junit | --report | --csv | --values | --slcan | --*-file) _filedir; return ;;
    esac
    if ((cword == 1)); then
        _cohil_offer "$(_cohil_listed) --help --version"
    elif [[ $cur == -* ]]; then
        _cohil_offer "$(_cohil_options "${words[1]}")"
    elif [[ ${words[1]} == ctl ]]; then
        _cohil_ctl
    elif [[ ${words[1]} == decode ]]; then
        _filedir
    else
        [[ ${words[1]} != @(devices|eds) ]] || _cohil_devices
        _filedir '@(yaml|yml|eds|dcf)'
    fi
}

complete -F _cohil cohil
