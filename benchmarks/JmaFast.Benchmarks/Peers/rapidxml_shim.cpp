// Lets the benchmark call RapidXml. It parses in place, so it gets a copy of the input, as pugixml makes for itself.
#include <vector>
#include <rapidxml/rapidxml.hpp>

static rapidxml::xml_document<> document;
static std::vector<char> copy;

extern "C" int shim_parse(const char* bytes, int length)
{
    copy.assign(bytes, bytes + length);
    copy.push_back(0);
    document.clear();
    try
    {
        document.parse<rapidxml::parse_validate_closing_tags>(copy.data());
        return 1;
    }
    catch (const rapidxml::parse_error&)
    {
        return 0;
    }
}

static int count_elements(const rapidxml::xml_node<>* node)
{
    int count = node->type() == rapidxml::node_element ? 1 : 0;
    for (auto child = node->first_node(); child; child = child->next_sibling())
    {
        count += count_elements(child);
    }

    return count;
}

extern "C" int shim_count_elements()
{
    return count_elements(&document);
}
