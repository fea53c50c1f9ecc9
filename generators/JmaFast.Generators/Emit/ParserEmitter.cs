using JmaFast.Generators.Model;

namespace JmaFast.Generators.Emit;

/// <summary>Emits the parser class of a type that a document's root can have.</summary>
internal static class ParserEmitter
{
    private const string Error = "global::JmaFast.TelegramError";
    private const string Failure = "global::JmaFast.TelegramFormatException";

    public static string Emit(DictionaryModel model, TypeModel root)
    {
        var code = new CodeWriter(model.Namespaces[root.Namespace].CodeNamespace);
        string view = model.ViewOf(root.Id);
        code.Summary(
            $"Parses documents whose root is a <see cref=\"{view}\"/>. Use one for each thread, and keep it: "
            + "once warm, it parses UTF-8 without allocating.");
        code.Line(
            "/// <remarks>A view reads the input where it lies, so leave those bytes unchanged while you use it. "
                + "It expires at this parser's next parse.</remarks>");
        code.Open($"{model.Accessibility} sealed partial class {root.CompanionName} : global::System.IDisposable");
        code.Line($"private readonly {Runtime.Services}.DocumentParser _parser;");
        code.Summary("Creates a parser with the default limits.");
        code.Line($"public {root.CompanionName}() : this(null) {{ }}");
        code.Summary("Creates a parser with the given limits, or the default ones for null.");
        code.Line(
            $"public {root.CompanionName}(global::JmaFast.TelegramParserOptions? options) => _parser = "
            + $"new({Runtime.SchemaOf(model)}.Instance, rootType: "
                + $"{root.Id}, options);");
        foreach (string input in new[]
        {
            "global::System.ReadOnlySpan<byte> input",
            "global::System.Buffers.ReadOnlySequence<byte> input",
        })
        {
            code.Summary("Checks and indexes one whole document: UTF-8, UTF-16 or a declared code page, plain, gzip or zip.");
            code.Line(
                $"/// <exception cref=\"{Failure}\">The input is not a well-formed document with this root, "
                + "or exceeds a limit.</exception>");
            code.Line($"public {view} Parse({input}) =>");
            code.Line($"    TryParse(input, out {view} root, out {Error} error) ? root : throw new {Failure}(error);");
            code.Summary("As <c>Parse</c>, but bad input gives false and an error.");
            code.Open($"public bool TryParse({input}, out {view} root, out {Error} error)");
            code.Line($"bool parsed = _parser.TryParse(input, out {Runtime.Node} node, out error);");
            code.Line("root = new(node);");
            code.Line("return parsed;");
            code.Close();
        }

        code.Summary("Gives the parser's buffers back. Its views expire.");
        code.Line("public void Dispose() => _parser.Dispose();");
        code.Close();
        return code.ToString();
    }
}
