/* Collecting a formula's operations, and laying them out in one block. */
#include <string.h>

#include "compiler.h"

enum { MAX_OPERANDS = 3 };

/* An operation whose operands have no addresses yet. */
struct draft {
    struct operation operation;
    struct term operands[MAX_OPERANDS];
    size_t tap;
};

static void add_draft(struct compiler *compiler, struct draft draft, struct term *term)
{
    compiler->drafts =
        arena_grow(&compiler->scratch, compiler->drafts, compiler->draft_count, sizeof(draft));
    term->kind = TERM_RESULT;
    term->index = compiler->draft_count++;
    compiler->drafts[term->index] = draft;
}

static bool work_out(const struct compiler *compiler, const char *at, const struct draft *draft,
                     struct term *result)
{
    struct operation alone[] = {draft->operation, {.code = OP_END}};

    alone->a = &draft->operands[0].constant;
    alone->b = &draft->operands[1].constant;
    alone->c = &draft->operands[2].constant;
    operations_run(alone);
    result->constant = alone->result;
    return isfinite(alone->result) || compiler_fail(compiler, at, "%s", operation_trouble(alone));
}

/* Most of a long formula is a sum of products, which then takes half the operations. */
static bool merge_product(struct compiler *compiler, enum opcode code, struct term *operands)
{
    struct draft *last;

    if ((code != OP_ADD && code != OP_SUBTRACT) || operands[1].kind != TERM_RESULT ||
        operands[1].index + 1 != compiler->draft_count)
        return false;
    last = &compiler->drafts[operands[1].index];
    if (last->operation.code != OP_MULTIPLY)
        return false;
    last->operation.code = code == OP_ADD ? OP_ADD_PRODUCT : OP_SUBTRACT_PRODUCT;
    last->operands[2] = operands[0];
    operands[0].kind = TERM_RESULT;
    operands[0].index = operands[1].index;
    return true;
}

bool emit(struct compiler *compiler, const char *at, struct operation operation,
          struct term *operands, size_t count)
{
    struct draft draft = {.operation = operation};
    bool constant = true;

    draft.operation.place = compiler_place(compiler, at);
    for (size_t i = 0; i < count; i++) {
        draft.operands[i] = operands[i];
        constant &= operands[i].kind == TERM_CONSTANT;
    }
    if (constant)
        return work_out(compiler, at, &draft, operands);
    if (!merge_product(compiler, operation.code, operands))
        add_draft(compiler, draft, operands);
    return true;
}

void emit_tap(struct compiler *compiler, const char *at, struct tap tap, struct term *term)
{
    const struct draft draft = {.operation = {.code = tap.entry ? OP_OBJECT : OP_STATE,
                                              .trouble = "the object is NaN or infinite",
                                              .place = compiler_place(compiler, at)},
                                .tap = compiler->tap_count};

    compiler->taps =
        arena_grow(&compiler->scratch, compiler->taps, compiler->tap_count, sizeof(tap));
    compiler->taps[compiler->tap_count++] = tap;
    *term = (struct term){.kind = TERM_SIGNAL, .index = draft.tap};
    if (!tap.value)
        add_draft(compiler, draft, term);
}

struct layout {
    struct formula *formula;
    double *next_constant;
};

static const double *address_of(struct layout *layout, struct term term)
{
    switch (term.kind) {
    case TERM_CONSTANT:
        *layout->next_constant = term.constant;
        return layout->next_constant++;
    case TERM_SIGNAL:
        return layout->formula->taps[term.index].value;
    case TERM_RESULT:
        return &layout->formula->operations[term.index].result;
    default:
        return NULL;
    }
}

static void lay_out(struct layout *layout, const struct draft *draft, const char *file,
                    struct operation *operation)
{
    *operation = draft->operation;
    operation->a = address_of(layout, draft->operands[0]);
    operation->b = address_of(layout, draft->operands[1]);
    operation->c = address_of(layout, draft->operands[2]);
    operation->place.file = file;
    if (operation->code == OP_OBJECT || operation->code == OP_STATE)
        operation->tap = &layout->formula->taps[draft->tap];
}

struct formula *emit_formula(const struct compiler *compiler, struct term result)
{
    const size_t count = compiler->draft_count, constants = MAX_OPERANDS * count + 1;
    const char *file = compiler->doc->place.file;
    const size_t size = sizeof(struct formula) + (count + 1) * sizeof(struct operation) +
                        constants * sizeof(double) + compiler->tap_count * sizeof(struct tap) +
                        (file ? strlen(file) + 1 : 0);
    struct formula *formula = arena_allocate(compiler->reader->arena, 1, size);
    struct layout layout = {formula, (double *)(void *)&formula->operations[count + 1]};
    struct tap *taps = (struct tap *)(void *)(layout.next_constant + constants);
    const struct draft end = {.operation = {.code = OP_END, .place = compiler->doc->place}};

    *formula = (struct formula){.size = size,
                                .warner = compiler->reader->warner,
                                .taps = taps,
                                .tap_count = compiler->tap_count};
    for (size_t i = 0; i < compiler->tap_count; i++)
        taps[i] = compiler->taps[i];
    if (file)
        file = memcpy(taps + compiler->tap_count, file, strlen(file) + 1);
    for (size_t i = 0; i <= count; i++)
        lay_out(&layout, i < count ? &compiler->drafts[i] : &end, file, &formula->operations[i]);
    formula->result = address_of(&layout, result);
    return formula;
}
