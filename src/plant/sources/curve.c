#include "cohil/plant/curve.h"

static const struct point *seek(struct curve *curve, double x)
{
    const struct point *points = curve->points;

    while (curve->cursor > 0 && x < points[curve->cursor].x)
        curve->cursor--;
    while (curve->cursor + 1 < curve->count && x >= points[curve->cursor + 1].x)
        curve->cursor++;
    return &points[curve->cursor];
}

double curve_at(struct curve *curve, double x)
{
    const struct point *left = seek(curve, x), *right = left + 1;

    if (x <= left->x || curve->cursor + 1 == curve->count)
        return left->y;
    return left->y + (right->y - left->y) * ((x - left->x) / (right->x - left->x));
}

double curve_held_at(struct curve *curve, double x)
{
    return seek(curve, x)->y;
}
