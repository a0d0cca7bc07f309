#include "brotli/format.h"

const struct length_code insert_codes[] = {
    {0, 0},   {1, 0},   {2, 0},   {3, 0},   {4, 0},     {5, 0},     {6, 1},     {8, 1},
    {10, 2},  {14, 2},  {18, 3},  {26, 3},  {34, 4},    {50, 4},    {66, 5},    {98, 5},
    {130, 6}, {194, 7}, {322, 8}, {578, 9}, {1090, 10}, {2114, 12}, {6210, 14}, {22594, 24}};

const struct length_code copy_codes[] = {
    {2, 0},  {3, 0},   {4, 0},   {5, 0},   {6, 0},   {7, 0},   {8, 0},     {9, 0},
    {10, 1}, {12, 1},  {14, 2},  {18, 2},  {22, 3},  {30, 3},  {38, 4},    {54, 4},
    {70, 5}, {102, 5}, {134, 6}, {198, 7}, {326, 8}, {582, 9}, {1094, 10}, {2118, 24}};

const struct length_code block_count_codes[] = {
    {1, 2},     {5, 2},     {9, 2},     {13, 2},    {17, 3},    {25, 3},  {33, 3},
    {41, 3},    {49, 4},    {65, 4},    {81, 4},    {97, 4},    {113, 5}, {145, 5},
    {177, 5},   {209, 5},   {241, 6},   {305, 6},   {369, 7},   {497, 8}, {753, 9},
    {1265, 10}, {2289, 11}, {4337, 12}, {8433, 13}, {16625, 24}};

const struct command_cell command_cells[] = {{0, 0},  {0, 8},  {0, 0},  {0, 8},  {8, 0},  {8, 8},
                                             {0, 16}, {16, 0}, {8, 16}, {16, 8}, {16, 16}};

unsigned length_code_find(const struct length_code *codes, uint32_t length)
{
    unsigned index = 0;
    while (!length_code_holds(codes[index], length))
        index++;
    return index;
}

unsigned command_for(uint32_t insert_length, uint32_t copy_length, bool implicit)
{
    unsigned insert = length_code_find(insert_codes, insert_length);
    unsigned copy = length_code_find(copy_codes, copy_length);
    unsigned cell = implicit ? 0 : IMPLICIT_COMMANDS / 64;
    while (command_cells[cell].insert != insert / 8 * 8 || command_cells[cell].copy != copy / 8 * 8)
        cell++;
    return cell * 64 + insert % 8 * 8 + copy % 8;
}

/* The next three give the tables that the RFC calls Lut0, Lut1 and Lut2. */

static unsigned text_class_of_last(unsigned byte)
{
    static const char *const classes[] = {"",      "\t\n\r",
                                          " ",     "!#$&*+-/?@\\^_`|~",
                                          "\"'",   "%",
                                          "(<[{",  ")>]}",
                                          ",:;",   ".",
                                          "=",     "0123456789",
                                          "AEIOU", "BCDFGHJKLMNPQRSTVWXYZ",
                                          "aeiou", "bcdfghjklmnpqrstvwxyz"};
    if (byte >= 0x80)
        return (byte >= 0xC0 ? 2 : 0) + byte % 2;
    for (unsigned i = 0; byte && i < COUNT_OF(classes); i++)
        if (strchr(classes[i], (int)byte))
            return 4 * i;
    return 0;
}

static unsigned text_class_of_before(unsigned byte)
{
    if (byte >= 'a' && byte <= 'z')
        return 3;
    if ((byte >= '0' && byte <= '9') || (byte >= 'A' && byte <= 'Z') || byte >= 0xE0)
        return 2;
    return byte > ' ' && byte <= '~';
}

static unsigned signed_class(unsigned byte)
{
    static const uint8_t starts[] = {1, 16, 64, 128, 192, 240, 255};
    unsigned class = 0;
    while (class < COUNT_OF(starts) && byte >= starts[class])
        class ++;
    return class;
}

void context_table_fill(struct context_table *table, enum context_mode mode)
{
    for (unsigned byte = 0; byte < 256; byte++) {
        unsigned last = mode == CONTEXT_LSB6 ? byte % 64 : byte / 4;
        unsigned before = 0;
        if (mode == CONTEXT_UTF8) {
            last = text_class_of_last(byte);
            before = text_class_of_before(byte);
        } else if (mode == CONTEXT_SIGNED) {
            before = signed_class(byte);
            last = before << 3;
        }
        table->last[byte] = (uint8_t)last;
        table->before[byte] = (uint8_t)before;
    }
}

bool word_output_length(uint32_t word_length, uint32_t word_id, uint32_t *length)
{
    /* The RFC's NDBITS: how many bits of the id choose the word, for each length. */
    static const uint8_t index_bits[] = {0, 0, 0, 0, 10, 10, 11, 11, 10, 10, 10, 10, 10,
                                         9, 9, 8, 7, 7,  8,  7,  7,  6,  6,  5,  5};
    /* What each transform adds to a word's length. Those that omit more than one byte add none. */
    static const int16_t changes[] = {
        0, 1,  2,  -1, 1,  5,  1,  3, 4, 0,  5, -2, -1, 3,  2,  2,  4, 4,  3, 1, 1, 2, 1, -3, 1,
        5, -3, -2, 3,  6,  1,  2,  1, 3, -4, 6, 1,  6,  4,  -5, -6, 5, -4, 6, 0, 4, 4, 4, -7, 3,
        2, 1,  3,  3,  -9, -7, -6, 1, 2, -8, 4, 3,  9,  -5, -9, 3,  1, 2,  1, 2, 2, 2, 5, 13, 1,
        7, 1,  2,  1,  1,  5,  3,  3, 2, 3,  1, 2,  1,  2,  2,  4,  3, 4,  5, 1, 4, 2, 2, 3,  1,
        4, 1,  2,  2,  2,  2,  4,  2, 2, 2,  3, 3,  1,  1,  2,  2,  2, 3,  3, 3, 3};
    if (word_length >= COUNT_OF(index_bits) || !index_bits[word_length])
        return false;
    uint32_t transform = word_id >> index_bits[word_length];
    if (transform >= COUNT_OF(changes))
        return false;
    int changed = (int)word_length + changes[transform];
    *length = changed > 0 ? (uint32_t)changed : 0;
    return true;
}
