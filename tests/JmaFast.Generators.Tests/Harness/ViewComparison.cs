using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis;

namespace JmaFast.Generators.Tests;

/// <summary>
/// Writes C# that walks two sets' views of one telegram side by side. Reflection cannot: a view is a ref struct.
/// </summary>
internal sealed class ViewComparison
{
    private readonly StringBuilder _code = new("""
        private static int _values;
        private static void Same(bool same, bool present, string member)
        {
            _values += present ? 1 : 0;
            if (!same) throw new InvalidOperationException($"{member} differs.");
        }
        """);

    private readonly HashSet<string> _written = [];

    /// <summary>
    /// Class members: <c>Compare(a, b)</c> throws at the first difference, and adds to <c>_values</c> those that were present.
    /// </summary>
    public static string Write(ITypeSymbol builtIn, ITypeSymbol generated)
    {
        var comparison = new ViewComparison();
        comparison.WriteView(builtIn, generated);
        return comparison._code.ToString();
    }

    private static IEnumerable<IPropertySymbol> PropertiesOf(ITypeSymbol view) => view.GetMembers().OfType<IPropertySymbol>();

    private void WriteView(ITypeSymbol builtIn, ITypeSymbol generated)
    {
        if (!_written.Add($"{builtIn} {generated}"))
        {
            return;
        }

        var body = new StringBuilder();
        foreach (IPropertySymbol property in PropertiesOf(generated).Where(property => property.Name != "Exists"))
        {
            // JMA's sheets name no enums, so their text is held against the built-in enum's text.
            IPropertySymbol twin = PropertiesOf(builtIn).Single(each => each.Name == property.Name);
            twin = twin.Type.TypeKind == TypeKind.Enum && property.Type.TypeKind != TypeKind.Enum
                ? PropertiesOf(builtIn).Single(each => each.Name == property.Name + "Text")
                : twin;
            body.AppendLine(Statement($"a.{twin.Name}", twin.Type, $"b.{property.Name}", property.Type, $"\"{property}\""));
        }

        _code.AppendLine(
            CultureInfo.InvariantCulture,
            $"private static void Compare({builtIn} a, {generated} b) {{ Same(a.Exists == b.Exists, false, "
            + $"\"{generated}\"); if (!a.Exists) return; {body} }}");
    }

    private string Statement(string a, ITypeSymbol typeOfA, string b, ITypeSymbol typeOfB, string member)
    {
        switch (typeOfB.Name)
        {
            case "ViewList" or "ValueList" when typeOfA.Name == typeOfB.Name:
                string item = typeOfB.Name == "ValueList"
                    ? $"Same(x.Current.Equals(y.Current), true, {member});"
                    : Statement(
                        "x.Current",
                        ((INamedTypeSymbol)typeOfA).TypeArguments[0],
                        "y.Current",
                        ((INamedTypeSymbol)typeOfB).TypeArguments[0],
                        member);
                return $"{{ Same({a}.Count == {b}.Count, false, {member}); var x = {a}.GetEnumerator(); var y = "
                    + $"{b}.GetEnumerator(); while (x.MoveNext() && y.MoveNext()) {{ {item} }} }}";
            case "Utf8Text":
                return $"Same({a}.Exists == {b}.Exists && {a}.Span.SequenceEqual({b}.Span), {a}.Exists, {member});";
            case "TextList":
                return $"Same({a}.ToString() == {b}.ToString(), {a}.Count > 0, {member});";
            case "Nullable":
                return $"Same({a}.Equals({b}), {a} is not null, {member});";
            case var _ when typeOfB.TypeKind == TypeKind.Enum:
                return $"Same({a}.ToString() == {b}.ToString(), true, {member});";
            default:
                WriteView(typeOfA, typeOfB);
                return $"Compare({a}, {b});";
        }
    }
}
