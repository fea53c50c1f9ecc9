// Lets the benchmark call Expat, with namespaces. One parser is reused, and its only handler counts the elements.
#include <expat.h>

static XML_Parser parser = XML_ParserCreateNS(nullptr, ' ');
static int elements;

extern "C" int shim_parse(const char* bytes, int length)
{
    elements = 0;
    XML_ParserReset(parser, nullptr);
    XML_SetStartElementHandler(parser, [](void*, const XML_Char*, const XML_Char**) { elements++; });
    return XML_Parse(parser, bytes, length, XML_TRUE) == XML_STATUS_OK ? 1 : 0;
}

extern "C" int shim_count_elements()
{
    return elements;
}
