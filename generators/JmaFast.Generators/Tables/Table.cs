namespace JmaFast.Generators.Tables;

/// <summary>One dictionary table as written: its names are not yet resolved.</summary>
internal sealed record Table(
    Place Place,
    SetOptions Options,
    string Prefix,
    string Uri,
    EquatableArray<string> OtherUris,
    EquatableArray<TypeRow> Types,
    EquatableArray<MemberRow> GlobalElements,
    EquatableArray<Problem> Problems);

/// <summary>What a project says about a dictionary set.</summary>
internal sealed record SetOptions(string RootNamespace, bool IsInternal, bool HasParser, bool HasWriters);

/// <summary>
/// A 親要素 row with the members below it. <paramref name="Content"/> has a base type when the type has simple content.
/// </summary>
internal sealed record TypeRow(
    Place Place, string Name, string ViewName, Notes Notes, ValueCells Content, EquatableArray<MemberRow> Members);

/// <summary>A 子要素 or 属性 row with the enumeration rows below it. An element may have <paramref name="OtherSpellings"/>.</summary>
internal sealed record MemberRow(
    Place Place,
    MemberKind Kind,
    string Name,
    EquatableArray<string> OtherSpellings,
    Occurrence Occurs,
    Notes Notes,
    ValueCells Value);

/// <summary>What a row says about its value.</summary>
internal sealed record ValueCells(string BaseType, int Size, string EnumName, bool Enforced, EquatableArray<Choice> Choices);

/// <summary>One entry of とりうる値.</summary>
internal sealed record Choice(Place Place, ChoiceKind Kind, string Text, string Name, string Description);

/// <summary>The 意味 and 解説 cells.</summary>
internal sealed record Notes(string Meaning, string Description);

internal enum MemberKind
{
    Element,
    Attribute,
    Wildcard,
}

internal enum ChoiceKind
{
    Literal,
    Pattern,
    CodeDictionary,
    Any,
}
