// Lets the benchmark call pugixml with its default options. load_buffer leaves the input unchanged, as JmaFast does.
#include <pugixml.hpp>

static pugi::xml_document document;

extern "C" int shim_parse(const char* bytes, int length)
{
    return document.load_buffer(bytes, length) ? 1 : 0;
}

// The number of elements in the last document, to check that both sides read the same one.
extern "C" int shim_count_elements()
{
    return static_cast<int>(document.select_nodes("//*").size());
}
