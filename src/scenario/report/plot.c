#include "plot.h"

struct plot *plot_create(struct arena *arena, const struct signal_list *watched)
{
    struct plot *plot = ARENA_NEW(arena, struct plot);

    plot->signals = watched->signals;
    plot->signal_count = watched->count < PLOT_MAX_SIGNALS ? watched->count : PLOT_MAX_SIGNALS;
    plot->points = ARENA_ARRAY(arena, struct plot_point, PLOT_MAX_POINTS * plot->signal_count);
    return plot;
}

size_t plot_point_count(const struct plot *plot)
{
    return plot->samples ? (size_t)((plot->samples - 1) >> plot->halvings) + 1 : 0;
}

struct plot_point plot_at(const struct plot *plot, size_t point, size_t signal)
{
    return plot->points[point * plot->signal_count + signal];
}

static struct plot_point merged(struct plot_point a, struct plot_point b)
{
    return (struct plot_point){a.low < b.low ? a.low : b.low, a.high > b.high ? a.high : b.high};
}

static void halve(struct plot *plot)
{
    for (size_t point = 0; point < PLOT_MAX_POINTS / 2; point++)
        for (size_t signal = 0; signal < plot->signal_count; signal++)
            plot->points[point * plot->signal_count + signal] =
                merged(plot_at(plot, 2 * point, signal), plot_at(plot, 2 * point + 1, signal));
    plot->halvings++;
}

void plot_sample(struct plot *plot)
{
    struct plot_point *points;
    bool is_new;

    if (plot->samples >> plot->halvings == PLOT_MAX_POINTS)
        halve(plot);
    points = &plot->points[(plot->samples >> plot->halvings) * plot->signal_count];
    is_new = plot->samples % (UINT64_C(1) << plot->halvings) == 0;
    for (size_t i = 0; i < plot->signal_count; i++) {
        double value = signal_read(&plot->signals[i]).value;
        struct plot_point sample = {value, value};

        points[i] = is_new ? sample : merged(points[i], sample);
    }
    plot->samples++;
}
