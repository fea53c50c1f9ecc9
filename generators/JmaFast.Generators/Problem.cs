using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace JmaFast.Generators;

/// <summary>A line of a table file, counted from 1.</summary>
internal readonly record struct Place(string Path, int Line);

/// <summary>A diagnostic as a value: <see cref="Diagnostic"/> itself cannot be cached between runs.</summary>
internal sealed record Problem(DiagnosticDescriptor Rule, Place Place, EquatableArray<string> Arguments)
{
    public Problem(DiagnosticDescriptor rule, Place place, params string[] arguments)
        : this(rule, place, arguments.ToEquatable())
    {
    }

    public Diagnostic ToDiagnostic()
    {
        var start = new LinePosition(Place.Line - 1, 0);
        return Diagnostic.Create(Rule, Location.Create(Place.Path, default, new LinePositionSpan(start, start)), [.. Arguments]);
    }
}
