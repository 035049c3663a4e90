#include "tools/cli/svg.h"

#include <stdarg.h>
#include <string.h>

#include "base/bounds.h"
#include "base/text.h"
#include "tools/cli/output_file.h"

void svg_line(FILE *stream, double x1, double y1, double x2, double y2, const char *colour)
{
    fprintf(stream, "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\"/>\n", x1, y1, x2, y2, colour);
}

void svg_text(FILE *stream, double x, double y, const char *attributes, const char *format, ...)
{
    char text[TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    char printable[4 * TEXT_SIZE];
    text_escape(printable, sizeof printable, text, "");
    fprintf(stream, "<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes);
    for (const char *character = printable; *character != '\0'; character++) {
        if (strchr("<>&", *character) != NULL) {
            fprintf(stream, "&#%d;", *character);
        } else {
            fputc(*character, stream);
        }
    }
    fputs("</text>\n", stream);
}

static bool draw(FILE *stream, const void *data, Error *error)
{
    const Picture *picture = data;
    (void)error;
    fprintf(stream,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "font-family=\"sans-serif\" font-size=\"13\">\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
            picture->width, picture->height);
    picture->draw(stream, picture->data);
    fputs("</svg>\n", stream);
    return true;
}

bool svg_write(const char *file_path, Picture picture, Error *error)
{
    static const OutputKind kind = {"picture", ".svg", "<svg", draw};
    return output_file_save(file_path, &kind, &picture, error);
}
