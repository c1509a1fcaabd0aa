/* The frames that an `expect` asks for or forbids: by a pattern, or as a node's EMCY. */
#pragma once

#include "scenario/history.h"

struct frame_wish {
    struct place place;
    const char *text; /* "frame 70A#00", "EMCY F001h from boom" */
    bool is_emcy;
    struct frame_pattern pattern;
    const struct node *node; /* NULL: any */
    enum { EMCY_ANY_ERROR, EMCY_CODE, EMCY_CLEARED } emcy;
    uint16_t code;
    bool has_channel;
    uint8_t channel;
};

struct wish_list {
    struct frame_wish *wishes;
    size_t count;
};

/* Each adds one, or a list of them. */
bool wishes_add_patterns(struct arena *arena, const struct doc_item *item, struct wish_list *list,
                         struct error *error);
bool wishes_add_emcys(struct arena *arena, struct bench *bench, const struct doc_item *item,
                      struct wish_list *list, struct error *error);

bool wish_is_met(const struct frame_wish *wish, const struct heard_frame *heard);
/* A frame that differs only in its data. */
bool wish_is_nearly_met(const struct frame_wish *wish, const struct heard_frame *heard);
