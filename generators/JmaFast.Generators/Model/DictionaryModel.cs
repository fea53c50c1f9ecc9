using JmaFast.Generators.Tables;

namespace JmaFast.Generators.Model;

/// <summary>A dictionary set with every name resolved and every type and member numbered.</summary>
/// <param name="Options">What the project says about the set.</param>
/// <param name="IsAddition">Whether it is a <c>jmx_add</c> table alone, whose views lie over the runtime's own telegrams.</param>
/// <param name="Namespaces">One for each table and, for an addition, each built-in table.</param>
/// <param name="Types">
/// By id. The first two stand for the document (its members are the possible roots) and for all global elements.
/// </param>
/// <param name="Enums">The named value sets.</param>
/// <param name="Problems">What is wrong in the tables.</param>
internal sealed record DictionaryModel(
    SetOptions Options,
    bool IsAddition,
    EquatableArray<NamespaceModel> Namespaces,
    EquatableArray<TypeModel> Types,
    EquatableArray<EnumModel> Enums,
    EquatableArray<Problem> Problems)
{
    public const int DocumentType = 0;
    public const int GlobalsType = 1;
    public const int FirstTableType = 2;
    public const int NoType = -1;

    public string Accessibility => Options.IsInternal ? "internal" : "public";

    /// <summary>The C# namespace of all the set's writers.</summary>
    public string WriterNamespace { get; init; } = "";

    public string FullName(int @namespace, string name) => $"global::{Namespaces[@namespace].CodeNamespace}.{name}";

    public string ViewOf(int type) => FullName(Types[type].Namespace, Types[type].ViewName);

    public string WriterOf(int type) => $"global::{WriterNamespace}.{Types[type].WriterName}";
}

/// <summary>An XML namespace. <paramref name="Label"/> is its English word, such as Seismology.</summary>
internal sealed record NamespaceModel(
    string Prefix, string Uri, EquatableArray<string> OtherUris, string Label, string CodeNamespace);

/// <summary>
/// A type. It holds a value when <paramref name="Content"/> is set; the older formats have types that hold a value or children.
/// </summary>
internal sealed record TypeModel(
    int Id, int Namespace, string Name, string ViewName, Notes Notes, ValueModel? Content, EquatableArray<MemberModel> Members)
{
    /// <summary>The class that leads to this view: a root's parser, or an addition's extensions.</summary>
    public string? CompanionName { get; init; }

    public string WriterName { get; init; } = "";
}

/// <summary>
/// An element, attribute or wildcard of a type. An element has a <see cref="Type"/>, a <see cref="BuiltInType"/> or a
/// <see cref="Value"/>.
/// </summary>
internal sealed record MemberModel(MemberKind Kind, string Name, int Namespace, Occurrence Occurs, Notes Notes)
{
    /// <summary>Unique in the set, from 1, and consecutive within a type.</summary>
    public int Id { get; init; }

    public int Type { get; init; } = DictionaryModel.NoType;

    /// <summary>
    /// In an addition, the id of its type in <see cref="BuiltInDictionary"/>. Generated code must not hold that id.
    /// </summary>
    public int? BuiltInType { get; init; }

    public ValueModel? Value { get; init; }

    public EquatableArray<string> OtherSpellings { get; init; }

    public string PropertyName { get; init; } = "";

    /// <summary>The method that writes it, or that starts a document with it; empty for a wildcard.</summary>
    public string MethodName { get; init; } = "";

    /// <summary>For a wildcard, the namespaces that it admits.</summary>
    public EquatableArray<string> Admits { get; init; }

    /// <summary>For a global element that a wildcard admits, that wildcard's id; else 0.</summary>
    public int Wildcard { get; init; }

    /// <summary>
    /// True for a wildcard that admits one element, always of the same name, from one of several namespaces, and for those
    /// elements. They are read through one property, named <see cref="Name"/>.
    /// </summary>
    public bool IsChoice { get; init; }

    /// <summary>Set on the wildcard of a choice.</summary>
    public ChoiceNames? Choice { get; init; }
}

/// <summary>The C# names of a choice: its view, the enum that says which element is there, and each element's property.</summary>
internal sealed record ChoiceNames(string View, string Kind, EquatableArray<string> Options);

/// <summary>A simple value, and the index of the enum that reads it where the table names one.</summary>
internal sealed record ValueModel(ValueKind Kind, ValueCells Cells, int? Enum);

internal sealed record EnumModel(int Namespace, string Name, string Summary, EquatableArray<EnumValue> Values)
{
    /// <summary>Makes the name of the class that reads the enum.</summary>
    public const string ReaderEnding = "Values";
}

internal sealed record EnumValue(string Name, string Text, string Description);

/// <summary>
/// How a value is read. The names are those of the runtime's <c>ValueKind</c> and of the accessors on <c>Node</c>.
/// </summary>
internal enum ValueKind
{
    Text,
    TextList,
    Number,
    WholeNumber,
    Flag,
    Time,
    Duration,
    WideNumber,
    LooseTime,
}
