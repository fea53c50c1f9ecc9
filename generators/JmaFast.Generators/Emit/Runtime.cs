using JmaFast.Generators.Model;

namespace JmaFast.Generators.Emit;

/// <summary>
/// The runtime's types, as generated code names them. Full names, because a table may define a view of any name.
/// </summary>
internal static class Runtime
{
    public const string Services = "global::JmaFast.CompilerServices";
    public const string Node = Services + ".Node";
    public const string Text = "global::JmaFast.Utf8Text";
    public const string Element = "global::JmaFast.TelegramElement";

    public static string SchemaOf(DictionaryModel model) => $"global::{model.Options.RootNamespace}.{Naming.SchemaClass}";

    /// <summary>The C# type of a value, without the question mark that the scalar ones take.</summary>
    public static string TypeOf(ValueKind kind) => kind switch
    {
        ValueKind.Text => Text,
        ValueKind.TextList => "global::JmaFast.TextList",
        ValueKind.Number or ValueKind.WideNumber => "double",
        ValueKind.WholeNumber => "int",
        ValueKind.Flag => "bool",
        ValueKind.Time or ValueKind.LooseTime => "global::System.DateTimeOffset",
        _ => "global::JmaFast.IsoDuration",
    };

    public static bool IsScalar(ValueKind kind) => kind is not (ValueKind.Text or ValueKind.TextList);
}
