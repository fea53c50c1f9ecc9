using Microsoft.CodeAnalysis;

namespace JmaFast.RecordWriters;

/// <summary>The values of <c>JsonIgnoreCondition</c>.</summary>
internal enum IgnoreCondition
{
    Never,
    Always,
    WhenWritingDefault,
    WhenWritingNull,
}

/// <summary>A property of a record, as the attributes of System.Text.Json describe it.</summary>
internal sealed class JsonProperty(IPropertySymbol symbol)
{
    public IPropertySymbol Symbol => symbol;

    public string Key => ArgumentOf(symbol, "JsonPropertyName") as string ?? CamelCase(symbol.Name);

    public ITypeSymbol? Converter => ConverterOf(symbol);

    public IgnoreCondition Ignored => AttributeOf(symbol, "JsonIgnore") switch
    {
        null => IgnoreCondition.Never,
        { NamedArguments: [{ Value.Value: int condition }] } => (IgnoreCondition)condition,
        _ => IgnoreCondition.Always,
    };

    private int Order => ArgumentOf(symbol, "JsonPropertyOrder") as int? ?? 0;

    /// <summary>
    /// The properties that are written, in the serializer's order. Among equals, a type's own come before its base's.
    /// </summary>
    public static IEnumerable<JsonProperty> AllOf(ITypeSymbol type) =>
        from owner in SelfAndBases(type)
        from member in owner.GetMembers().OfType<IPropertySymbol>()
        where member is { IsStatic: false, DeclaredAccessibility: Accessibility.Public }
        let property = new JsonProperty(member)
        where property.Ignored != IgnoreCondition.Always
        orderby property.Order
        select property;

    public static ITypeSymbol? ConverterOf(ISymbol symbol) => ArgumentOf(symbol, "JsonConverter") as ITypeSymbol;

    /// <summary>Our names start with one capital, so that alone is lowered.</summary>
    public static string CamelCase(string name) => char.ToLowerInvariant(name[0]) + name.Substring(1);

    private static IEnumerable<ITypeSymbol> SelfAndBases(ITypeSymbol? type) =>
        type is null ? [] : SelfAndBases(type.BaseType).Prepend(type);

    private static AttributeData? AttributeOf(ISymbol symbol, string name) =>
        symbol.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass?.Name == name + "Attribute");

    private static object? ArgumentOf(ISymbol symbol, string attribute) =>
        AttributeOf(symbol, attribute)?.ConstructorArguments[0].Value;
}
