/* Turns places and phrases into the page's compact JSON. */
#pragma once

#include "advice/warning.h"
#include "rename/module.h"
#include "report/json.h"

typedef struct Encoder Encoder;

Encoder *encoder_new(Modules modules);
/* The files as the user wrote them, before cpp and with their prose. */
json_t *encode_files(const Encoder *encoder);
/* What the indices from encode_phrase refer to. */
json_t *encode_phrases(const Encoder *encoder);

/* An index, or null for NULL. */
json_t *encode_phrase(Encoder *encoder, const char *text);
/* [file, row, from, to], all from 0 and within one row; or null. */
json_t *encode_place(const Encoder *encoder, Span span);
/* A [phrase, place] for each. */
json_t *encode_notes(Encoder *encoder, Notes notes);
json_t *encode_text(const char *text, gsize length);
