using Microsoft.CodeAnalysis;

namespace JmaFast.RecordWriters;

/// <summary>
/// Generates the code with which JmaFast.Broadcast writes a record as JSON. It runs only in that project's build.
/// </summary>
/// <remarks>
/// <c>JsonSerializer</c> has the JIT compile some 800 methods before it writes its first record, and its own faster code
/// cannot be generated for properties that have converters. This reads the same attributes, so the records remain the one
/// definition of their JSON.
/// </remarks>
[Generator]
public sealed class RecordWriterGenerator : IIncrementalGenerator
{
    private static readonly string[] Roots = ["JmaFast.Broadcast.AlertRecord", "JmaFast.Broadcast.BulletinRecord"];

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context) => context.RegisterSourceOutput(
        context.CompilationProvider,
        static (output, compilation) =>
            output.AddSource(
                "RecordWriter.g.cs",
                WriterEmitter.Emit(Roots.Select(compilation.GetTypeByMetadataName).OfType<INamedTypeSymbol>())));
}
