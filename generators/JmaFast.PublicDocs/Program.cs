using System.Xml.Linq;
using JmaFast.PublicDocs;

if (args is not [string assembly, string documentation, string listOfReferences])
{
    Console.Error.WriteLine("Give an assembly, its XML documentation, and a file that lists its references.");
    return 2;
}

var document = XDocument.Load(documentation);
DocumentationFilter.KeepPublic(document, assembly, File.ReadAllLines(listOfReferences));
document.Save(documentation);
return 0;
