/* Explains an object deck card by card. */
#include "punch/dump/object.h"

#include "lib/base/bytes.h"
#include "lib/media/codepage.h"
#include "lib/object/constant.h"
#include "lib/object/object_card.h"
#include "punch/dump/guess.h"

enum { BYTES_A_LINE = 16, BYTES_A_GROUP = 4, CHARACTERS_AT = 53, SEQUENCE_AT = 72 };

/* Stands for each byte that is not a common character. */
static const uint8_t PERIOD = 0x4B;

typedef struct {
    Buffer *out;
    const uint8_t *card;
    VECTOR(const char *) names; /* by ESDID */
    Arena strings;
    RldItem rld;
    Buffer text;
} Explainer;

static const char *name_of(Explainer *explainer, uint32_t esdid) {
    if (esdid < explainer->names.count && explainer->names.items[esdid])
        return explainer->names.items[esdid];
    return arena_printf(&explainer->strings, "ESDID %04X", esdid);
}

/* Ends the card's first line with its columns 73-80. */
static void end_heading(Explainer *explainer) {
    buffer_add_byte(explainer->out, ' ');
    buffer_pad(explainer->out, SEQUENCE_AT);
    buffer_add_text(explainer->out,
                    object_card_text(&explainer->text, explainer->card + OBJECT_SEQUENCE_AT,
                                     OBJECT_SEQUENCE_SIZE));
    buffer_end_line(explainer->out);
}

static void show_bytes(Buffer *out, uint32_t address, const uint8_t *bytes, size_t count) {
    for (size_t line = 0; line < count; line += BYTES_A_LINE) {
        size_t length = MIN(count - line, BYTES_A_LINE);
        buffer_printf(out, "        %06zX ", address + line);
        for (size_t group = 0; group < length; group += BYTES_A_GROUP) {
            buffer_add_byte(out, ' ');
            buffer_add_hex(out, bytes + line + group, MIN(length - group, BYTES_A_GROUP));
        }
        buffer_pad(out, CHARACTERS_AT);
        buffer_add_byte(out, '|');
        for (size_t i = line; i < line + length; i++)
            codepage_add_utf8(CODEPAGE_037, out,
                              guess_text_length(bytes + i, 1) ? bytes + i : &PERIOD, 1, '.');
        buffer_add_text(out, "|\n");
    }
}

static void describe_item(Explainer *explainer, const EsdItem *item) {
    Buffer *out = explainer->out;
    switch (item->type) {
    case ESD_SD:
    case ESD_PC:
        buffer_printf(out, "%s at %06X, length %06X\n",
                      item->type == ESD_SD ? "control section" : "private code", item->address,
                      item->length);
        break;
    case ESD_CM: buffer_printf(out, "common area, length %06X\n", item->length); break;
    case ESD_LD:
        buffer_printf(out, "entry name at %06X in %s\n", item->address,
                      name_of(explainer, item->section));
        break;
    case ESD_ER: buffer_add_text(out, "external reference\n"); break;
    case ESD_WX: buffer_add_text(out, "weak external reference\n"); break;
    case ESD_PR:
        buffer_printf(out, "pseudo-register, length %06X, boundary %u\n", item->length,
                      item->alignment);
        break;
    }
}

static void explain_esd(Explainer *explainer, uint32_t count) {
    buffer_add_text(explainer->out, "external symbols");
    end_heading(explainer);
    uint32_t esdid = load_be16(explainer->card + OBJECT_ESDID_AT);
    for (uint32_t at = 0; at < MIN(count, ESD_DATA_SIZE); at += ESD_ITEM_SIZE) {
        const uint8_t *bytes = explainer->card + OBJECT_DATA_AT + at;
        EsdItem item;
        if (!esd_item_decode(bytes, &item, &explainer->text)) {
            buffer_printf(explainer->out, "        %04X  an item of the unknown type X'%02X'\n",
                          esdid++, bytes[ESD_TYPE_AT]);
            continue;
        }
        const char *name = arena_printf(&explainer->strings, "%s", esd_display_name(&item));
        if (item.type == ESD_LD) {
            buffer_add_text(explainer->out, "            ");
        } else {
            while (explainer->names.count <= esdid)
                VECTOR_PUSH(&explainer->names, NULL);
            explainer->names.items[esdid] = name;
            buffer_printf(explainer->out, "        %04X", esdid++);
        }
        buffer_printf(explainer->out, "  %s  %-9s ", esd_type_name(item.type), name);
        describe_item(explainer, &item);
    }
}

static void explain_text(Explainer *explainer, uint32_t esdid, uint32_t address,
                         const uint8_t *bytes, size_t count) {
    buffer_printf(explainer->out, "%zu byte%s at %06X", count, PLURAL(count), address);
    if (esdid != 0)
        buffer_printf(explainer->out, " in %s", name_of(explainer, esdid));
    end_heading(explainer);
    show_bytes(explainer->out, address, bytes, count);
}

static void explain_rld(Explainer *explainer, uint32_t count) {
    buffer_add_text(explainer->out, "address constants");
    end_heading(explainer);
    const Relocation *item = &explainer->rld.relocation;
    for (uint32_t at = 0; at + RLD_WORD_SIZE <= count; at += RLD_WORD_SIZE) {
        if (!rld_item_take(&explainer->rld, explainer->card + OBJECT_DATA_AT + at, at == 0))
            continue;
        buffer_printf(explainer->out, "        %06X  %u-byte %s in %s: %s ", item->address,
                      item->length, relocation_kind_name(item->kind),
                      name_of(explainer, item->section), item->negative ? "subtract" : "add");
        if (item->kind == RELOCATION_CXD)
            buffer_add_text(explainer->out, "the length of all pseudo-registers\n");
        else
            buffer_printf(explainer->out, "the %s of %s\n",
                          item->kind == RELOCATION_Q ? "offset" : "address",
                          name_of(explainer, item->target));
    }
}

static void explain_end(Explainer *explainer) {
    Buffer *out = explainer->out;
    const uint8_t *card = explainer->card;
    uint32_t esdid = load_be16(card + OBJECT_ESDID_AT);
    uint32_t address = load_be24(card + OBJECT_ADDRESS_AT);
    if (esdid != 0 && esdid != ESDID_BLANK)
        buffer_printf(out, "entry point %06X in %s", address, name_of(explainer, esdid));
    else if (card[OBJECT_DATA_AT] > EBCDIC_BLANK)
        buffer_printf(out, "entry point %s",
                      object_card_text(&explainer->text, card + OBJECT_DATA_AT, ESD_NAME_SIZE));
    else if (address != 0 && address != ADDRESS_BLANK)
        buffer_printf(out, "entry point %06X", address);
    else
        buffer_add_text(out, "no entry point");
    end_heading(explainer);
    if (card[OBJECT_END_LENGTH_AT] == 0)
        buffer_printf(out, "        length of the section %06X\n",
                      load_be32(card + OBJECT_END_LENGTH_AT));
    if (*object_card_text(&explainer->text, card + OBJECT_END_TRANSLATOR_AT,
                          OBJECT_SEQUENCE_AT - OBJECT_END_TRANSLATOR_AT))
        buffer_printf(out, "        made by %s\n", buffer_text(&explainer->text));
    explainer->rld = (RldItem){0};
}

static void explain_rep(Explainer *explainer) {
    Patch patch;
    uint32_t wrong = patch_decode(explainer->card, &patch);
    if (wrong != 0) {
        buffer_printf(explainer->out, "a patch that is wrong in column %u", wrong);
        end_heading(explainer);
        return;
    }
    buffer_add_text(explainer->out, "a patch of ");
    explain_text(explainer, patch.esdid, patch.address, patch.bytes, patch.length);
}

static void explain_card(Explainer *explainer, ObjectCardType type) {
    const uint8_t *card = explainer->card;
    uint32_t count = MIN(load_be16(card + OBJECT_COUNT_AT), OBJECT_DATA_SIZE);
    if (type < OBJECT_STATEMENT)
        buffer_printf(explainer->out, "%s  ", object_card_name(type));
    switch (type) {
    case OBJECT_ESD: explain_esd(explainer, count); break;
    case OBJECT_TXT:
        explain_text(explainer, load_be16(card + OBJECT_ESDID_AT),
                     load_be24(card + OBJECT_ADDRESS_AT), card + OBJECT_DATA_AT, count);
        break;
    case OBJECT_RLD: explain_rld(explainer, count); break;
    case OBJECT_END: explain_end(explainer); break;
    case OBJECT_REP: explain_rep(explainer); break;
    case OBJECT_SYM:
        buffer_add_text(explainer->out, "symbols for IBM's debuggers");
        end_heading(explainer);
        show_bytes(explainer->out, 0, card + OBJECT_DATA_AT, count);
        break;
    case OBJECT_STATEMENT:
        buffer_printf(explainer->out, "a statement\n        %s",
                      object_card_text(&explainer->text, card, OBJECT_CARD_SIZE));
        buffer_end_line(explainer->out);
        break;
    case OBJECT_DAMAGED:
        buffer_add_text(explainer->out, "not an object card\n");
        show_bytes(explainer->out, 0, card, OBJECT_CARD_SIZE);
        break;
    }
}

void dump_object_cards(Buffer *out, const uint8_t *cards, size_t count) {
    Explainer explainer = {.out = out};
    bool has_ended = false;
    for (size_t i = 0; i < count; i++) {
        explainer.card = cards + i * OBJECT_CARD_SIZE;
        ObjectCardType type = object_card_type(explainer.card);
        if (has_ended && type == OBJECT_ESD) {
            explainer.names.count = 0;
            buffer_add_byte(out, '\n');
        }
        has_ended = type == OBJECT_END || (has_ended && type != OBJECT_ESD);
        buffer_printf(out, "Card %zu  ", i + 1);
        explain_card(&explainer, type);
    }
    VECTOR_FREE(&explainer.names);
    arena_free(&explainer.strings);
    buffer_free(&explainer.text);
}
