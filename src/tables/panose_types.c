/* What PANOSE's digits mean in hand-written, decorative and symbol fonts. */
#include "tables/classes.h"
#include "tables/registry.h"

/* clang-format off */
#define EITHER {0, "any"}, {1, "no-fit"}
/* clang-format on */

static const struct named_value unclassified[] = {EITHER, {0}};

static const struct named_value tools[] = {
    EITHER,       {2, "flat-nib"}, {3, "pressure-point"}, {4, "engraved"},   {5, "ball"},
    {6, "brush"}, {7, "rough"},    {8, "felt-pen"},       {9, "wild-brush"}, {0}};

static const struct named_value spacings[] = {EITHER, {2, "proportional"}, {3, "monospaced"}, {0}};

static const struct named_value hand_widths[] = {EITHER,
                                                 {2, "very-condensed"},
                                                 {3, "condensed"},
                                                 {4, "normal"},
                                                 {5, "expanded"},
                                                 {6, "very-expanded"},
                                                 {0}};

static const struct named_value hand_topologies[] = {EITHER,
                                                     {2, "roman-disconnected"},
                                                     {3, "roman-trailing"},
                                                     {4, "roman-connected"},
                                                     {5, "cursive-disconnected"},
                                                     {6, "cursive-trailing"},
                                                     {7, "cursive-connected"},
                                                     {8, "blackletter-disconnected"},
                                                     {9, "blackletter-trailing"},
                                                     {10, "blackletter-connected"},
                                                     {0}};

static const struct named_value forms[] = {EITHER,
                                           {2, "upright-no-wrapping"},
                                           {3, "upright-some-wrapping"},
                                           {4, "upright-more-wrapping"},
                                           {5, "upright-extreme-wrapping"},
                                           {6, "oblique-no-wrapping"},
                                           {7, "oblique-some-wrapping"},
                                           {8, "oblique-more-wrapping"},
                                           {9, "oblique-extreme-wrapping"},
                                           {10, "exaggerated-no-wrapping"},
                                           {11, "exaggerated-some-wrapping"},
                                           {12, "exaggerated-more-wrapping"},
                                           {13, "exaggerated-extreme-wrapping"},
                                           {0}};

static const struct named_value finials[] = {EITHER,
                                             {2, "none-no-loops"},
                                             {3, "none-closed-loops"},
                                             {4, "none-open-loops"},
                                             {5, "sharp-no-loops"},
                                             {6, "sharp-closed-loops"},
                                             {7, "sharp-open-loops"},
                                             {8, "tapered-no-loops"},
                                             {9, "tapered-closed-loops"},
                                             {10, "tapered-open-loops"},
                                             {11, "round-no-loops"},
                                             {12, "round-closed-loops"},
                                             {13, "round-open-loops"},
                                             {0}};

static const struct named_value x_ascents[] = {
    EITHER, {2, "very-low"}, {3, "low"}, {4, "medium"}, {5, "high"}, {6, "very-high"}, {0}};

static const struct named_value decorative_classes[] = {EITHER,
                                                        {2, "derivative"},
                                                        {3, "non-standard-topology"},
                                                        {4, "non-standard-elements"},
                                                        {5, "non-standard-aspect"},
                                                        {6, "initials"},
                                                        {7, "cartoon"},
                                                        {8, "picture-stems"},
                                                        {9, "ornamented"},
                                                        {10, "text-and-background"},
                                                        {11, "collage"},
                                                        {12, "montage"},
                                                        {0}};

static const struct named_value decorative_widths[] = {EITHER,
                                                       {2, "super-condensed"},
                                                       {3, "very-condensed"},
                                                       {4, "condensed"},
                                                       {5, "normal"},
                                                       {6, "extended"},
                                                       {7, "very-extended"},
                                                       {8, "super-extended"},
                                                       {9, "monospaced"},
                                                       {0}};

static const struct named_value decorative_contrasts[] = {EITHER,
                                                          {2, "none"},
                                                          {3, "very-low"},
                                                          {4, "low"},
                                                          {5, "medium-low"},
                                                          {6, "medium"},
                                                          {7, "medium-high"},
                                                          {8, "high"},
                                                          {9, "very-high"},
                                                          {10, "horizontal-low"},
                                                          {11, "horizontal-medium"},
                                                          {12, "horizontal-high"},
                                                          {13, "broken"},
                                                          {0}};

static const struct named_value serif_variants[] = {EITHER,
                                                    {2, "cove"},
                                                    {3, "obtuse-cove"},
                                                    {4, "square-cove"},
                                                    {5, "obtuse-square-cove"},
                                                    {6, "square"},
                                                    {7, "thin"},
                                                    {8, "oval"},
                                                    {9, "exaggerated"},
                                                    {10, "triangle"},
                                                    {11, "normal-sans"},
                                                    {12, "obtuse-sans"},
                                                    {13, "perpendicular-sans"},
                                                    {14, "flared"},
                                                    {15, "rounded"},
                                                    {16, "script"},
                                                    {0}};

static const struct named_value fills[] = {EITHER,
                                           {2, "solid-fill"},
                                           {3, "no-fill"},
                                           {4, "patterned-fill"},
                                           {5, "complex-fill"},
                                           {6, "shaped-fill"},
                                           {7, "distressed"},
                                           {0}};

static const struct named_value linings[] = {EITHER,         {2, "none"},     {3, "inline"},
                                             {4, "outline"}, {5, "engraved"}, {6, "shadow"},
                                             {7, "relief"},  {8, "backdrop"}, {0}};

static const struct named_value decorative_topologies[] = {EITHER,
                                                           {2, "standard"},
                                                           {3, "square"},
                                                           {4, "multiple-segment"},
                                                           {5, "deco-midlines"},
                                                           {6, "uneven-weighting"},
                                                           {7, "diverse-arms"},
                                                           {8, "diverse-forms"},
                                                           {9, "lombardic-forms"},
                                                           {10, "upper-case-in-lower-case"},
                                                           {11, "implied-topology"},
                                                           {12, "horseshoe-e-and-a"},
                                                           {13, "cursive"},
                                                           {14, "blackletter"},
                                                           {15, "swash-variance"},
                                                           {0}};

static const struct named_value character_ranges[] = {
    EITHER, {2, "extended-collection"}, {3, "literals"}, {4, "no-lower-case"}, {5, "small-caps"},
    {0}};

static const struct named_value symbol_kinds[] = {EITHER,
                                                  {2, "montages"},
                                                  {3, "pictures"},
                                                  {4, "shapes"},
                                                  {5, "scientific"},
                                                  {6, "music"},
                                                  {7, "expert"},
                                                  {8, "patterns"},
                                                  {9, "borders"},
                                                  {10, "icons"},
                                                  {11, "logos"},
                                                  {12, "industry-specific"},
                                                  {0}};

static const struct named_value symbol_widths[] = {EITHER,
                                                   {2, "no-width"},
                                                   {3, "exceptionally-wide"},
                                                   {4, "super-wide"},
                                                   {5, "very-wide"},
                                                   {6, "wide"},
                                                   {7, "normal"},
                                                   {8, "narrow"},
                                                   {9, "very-narrow"},
                                                   {0}};

bool panose_is_later_digit(const struct field *field)
{
    return field->group && field_table(field) == &os2_table && field != OS2_bFamilyType;
}

const struct named_value *panose_words(const struct field *digit, int64_t family_type)
{
    static const struct named_value *const words[][PANOSE_DIGITS - 1] = {
        {tools, panose_weights, spacings, hand_widths, panose_contrasts, hand_topologies, forms,
         finials, x_ascents},
        {decorative_classes, panose_weights, decorative_widths, decorative_contrasts,
         serif_variants, fills, linings, decorative_topologies, character_ranges},
        {symbol_kinds, unclassified, spacings, unclassified, symbol_widths, symbol_widths,
         symbol_widths, symbol_widths, symbol_widths},
    };
    if (family_type == PANOSE_LATIN_TEXT)
        return digit->values;
    if (family_type < PANOSE_LATIN_HAND_WRITTEN || family_type > PANOSE_LATIN_SYMBOL)
        return unclassified;
    return words[family_type - PANOSE_LATIN_HAND_WRITTEN][digit - OS2_bSerifStyle];
}
