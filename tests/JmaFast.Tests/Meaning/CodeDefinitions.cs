using JmaFast.Seismology;

namespace JmaFast.Tests.Meaning;

/// <summary>A CodeDefine element, to and from <c>xpath=table</c> strings.</summary>
internal static class CodeDefinitions
{
    public static string Xml(string[] definitions) =>
        Fixture.Element(
            "CodeDefine",
            string.Concat(
                definitions.Select(each => $"<Type xpath='{each.Replace("=", "'>", StringComparison.Ordinal)}</Type>")));

    public static List<string> Read(CodeDefine element)
    {
        var definitions = new List<string>();
        foreach (CodeDefineType type in element.Type)
        {
            definitions.Add($"{type.Xpath}={type.Value}");
        }

        return definitions;
    }
}
