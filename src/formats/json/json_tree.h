/* A JSON file as a tree whose every value knows its line. */
#ifndef OTMETA_FORMATS_JSON_TREE_H
#define OTMETA_FORMATS_JSON_TREE_H

#include "base/arena.h"
#include "formats/text_input.h"

enum node_kind {
    NODE_NULL,
    NODE_SCALAR,
    NODE_OBJECT,
    NODE_ARRAY
};

struct json_node {
    enum node_kind kind;
    unsigned line;
    struct span key;  /* of a member of an object */
    struct span text; /* of a scalar: a string's value, or a number or truth value as written */
    struct json_node *children;
    size_t child_count;
};

/* Also takes comments, and a comma before a closing bracket. Several values in a row, as in JSON
 * Lines, become an array. It may change the report's line. */
bool json_tree_read(struct source *source, enum text_use use, struct arena *arena,
                    struct json_node *root, struct report *report);

/* The member with this key in any letter case, or NULL. */
const struct json_node *json_node_member(const struct json_node *object, const char *key);
/* Makes the node's line the report's, and checks that it is of the kind wanted. Null, which leaves
 * things alone, gives false and no error. */
bool json_node_expect(const struct json_node *node, enum node_kind kind, struct report *report);

#endif
