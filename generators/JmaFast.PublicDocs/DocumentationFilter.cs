using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace JmaFast.PublicDocs;

/// <summary>
/// The compiler writes every documented member into the file that IntelliSense reads. This removes those that users cannot see.
/// </summary>
internal static class DocumentationFilter
{
    public static void KeepPublic(XDocument documentation, string assemblyPath, IEnumerable<string> referencePaths)
    {
        MetadataReference library = MetadataReference.CreateFromFile(assemblyPath);
        var user = CSharpCompilation.Create(
            "User", references: [library, .. referencePaths.Select(path => MetadataReference.CreateFromFile(path))]);
        var assembly = (IAssemblySymbol)user.GetAssemblyOrModuleSymbol(library)!;
        HashSet<string?> visible = [.. VisibleIn(assembly.GlobalNamespace).Select(symbol => symbol.GetDocumentationCommentId())];
        documentation.Descendants("member").Where(member => !visible.Contains((string?)member.Attribute("name"))).Remove();
    }

    private static IEnumerable<ISymbol> VisibleIn(INamespaceOrTypeSymbol container) => container.GetMembers()
        .Where(member =>
            member.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal)
        .SelectMany(member => member is INamespaceOrTypeSymbol inner ? VisibleIn(inner).Prepend(member) : [member]);
}
