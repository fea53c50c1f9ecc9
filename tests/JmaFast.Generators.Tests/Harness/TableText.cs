using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace JmaFast.Generators.Tests;

/// <summary>An <c>AdditionalFiles</c> item. One without bytes must not be opened.</summary>
internal sealed class TableText(string path, byte[]? bytes, params (string Name, string Value)[] metadata) : AdditionalText
{
    public const string Header = "親要素;子要素;属性;基底型;出現回数;とりうる値;Name;サイズ;Enforced;意味;解説";
    public const string AdditionUri = "http://xml.kishou.go.jp/jmaxml1/addition1/";

    public TableText(string path, string text, params (string Name, string Value)[] metadata)
        : this(path, Encoding.UTF8.GetBytes(text), metadata)
    {
    }

    public override string Path => path;

    public AnalyzerConfigOptions Options =>
        new Settings(metadata.ToDictionary(each => $"build_metadata.AdditionalFiles.{each.Name}", each => each.Value));

    /// <summary>A table whose rows are written with semicolons for tabs, in the columns of <see cref="Header"/>.</summary>
    public static TableText Of(string rows, string prefix = "t", string uri = "urn:t") =>
        new($"{prefix}.tsv", Tsv(rows, prefix, uri));

    public static string Tsv(string rows, string prefix = "t", string uri = "urn:t") =>
        $"接頭辞;{prefix};URI;{uri}\n{Header}\n{rows}\n".Replace(';', '\t');

    public static TableText[] InFolder(string folder, string pattern) =>
        [.. Directory.GetFiles(folder, pattern).Select(file => new TableText(file, File.ReadAllBytes(file)))];

    public TableText With(string name, string value) => new(path, bytes, [.. metadata, (name, value)]);

    // As the compiler on Linux decodes it: by its byte-order mark, or else as UTF-8 with replacements.
    public override SourceText GetText(CancellationToken cancellationToken = default) =>
        bytes is null ? throw new InvalidOperationException($"{path} was opened.") : SourceText.From(bytes, bytes.Length);
}

internal sealed class Settings(Dictionary<string, string> values) : AnalyzerConfigOptions
{
    public override bool TryGetValue(string key, out string value) => values.TryGetValue(key, out value!);
}

internal sealed class ProjectSettings(string rootNamespace) : AnalyzerConfigOptionsProvider
{
    public override AnalyzerConfigOptions GlobalOptions =>
        new Settings(new() { ["build_property.RootNamespace"] = rootNamespace });

    public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => new Settings([]);

    public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => ((TableText)textFile).Options;
}
