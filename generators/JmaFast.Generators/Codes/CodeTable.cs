namespace JmaFast.Generators.Codes;

/// <summary>A code dictionary's file. <paramref name="Text"/> is null when the compiler could not read it.</summary>
internal sealed record CodeFile(string Path, string Namespace, string? Text);

/// <summary>A code dictionary, read.</summary>
internal sealed record CodeTable(
    string Namespace, EquatableArray<CodeColumn> Columns, EquatableArray<CodeEnum> Enums, EquatableArray<Problem> Problems);

/// <summary>
/// A column headed <c>Property:Type</c>, which gives every member a fact. The type is string, int, bool or an enum's name.
/// </summary>
/// <remarks>With <c>:internal</c> after the type, the fact is not public.</remarks>
internal sealed record CodeColumn(string Property, string Type, int Index, bool IsInternal);

/// <summary>One <c>code.X</c>. Its row's cell in each fact column describes that column.</summary>
internal sealed record CodeEnum(
    Place Place, string Name, string Summary, EquatableArray<string> FactSummaries, EquatableArray<CodeMember> Members);

/// <summary>An enum member, with every value that reads as it, and its facts as C# expressions (empty for none).</summary>
internal sealed record CodeMember(string Name, string Summary, EquatableArray<string> Values, EquatableArray<string> Facts);
