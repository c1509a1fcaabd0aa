/* The report's list of what happened. The page's script marks each line under the plots. */
#include <inttypes.h>

#include "markup.h"
#include "report_html.h"
#include "scenario/timeline.h"

/* The track whose next line is the oldest, or TRACKS at the end of them all. */
static size_t oldest_track(const struct timeline *timeline, const size_t next[TRACKS])
{
    uint64_t order = UINT64_MAX;
    size_t oldest = TRACKS;

    for (size_t i = 0; i < TRACKS; i++) {
        const struct track *track = &timeline->tracks[i];

        if (next[i] < track_kept(track) && track_at(track, next[i])->order < order) {
            order = track_at(track, next[i])->order;
            oldest = i;
        }
    }
    return oldest;
}

static void add_line(struct buffer *html, const char *lane, const struct track *track, size_t index)
{
    const struct timed_line *line = track_at(track, index);

    if (track_gap(track, index) > 0)
        buffer_printf(html, "<li data-lane=\"%s\">%" PRIu64 " earlier lines of %s are left out\n",
                      lane, track_gap(track, index), lane);
    buffer_printf(html, "<li data-lane=\"%s\" data-at=\"%" PRIu64 "\" class=\"%s\">", lane,
                  line->time_ms, line->kind);
    buffer_printf(html, "<time>%.3f</time><b>%s</b>", (double)line->time_ms / 1000, line->kind);
    markup_add_element(html, "<code>", buffer_text(&line->text), "</code>\n");
}

void html_add_timeline(struct buffer *html, const struct timeline *timeline, bool with_frames)
{
    static const char *const lanes[TRACKS] = {
        [TRACK_CHANGES] = "changes", [TRACK_OUTPUT] = "program", [TRACK_FRAMES] = "frames"};
    size_t next[TRACKS] = {[TRACK_FRAMES] = with_frames ? 0 : SIZE_MAX};

    if (oldest_track(timeline, next) == TRACKS)
        return;
    buffer_add_text(html, "<ol class=\"timeline\">\n");
    for (size_t track; (track = oldest_track(timeline, next)) < TRACKS; next[track]++)
        add_line(html, lanes[track], &timeline->tracks[track], next[track]);
    buffer_add_text(html, "</ol>\n");
}
