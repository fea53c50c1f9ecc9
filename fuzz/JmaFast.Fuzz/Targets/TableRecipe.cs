using System.Text;

namespace JmaFast.Fuzz.Targets;

/// <summary>
/// Reads every four bytes as one row of a table. Mutated text is seldom a table at all; these mostly are, and
/// their names collide.
/// </summary>
internal static class TableRecipe
{
    private const int MostRows = 12;

    private static readonly string[] Names =
    [
        "a", "A", "a-", "b", "AText", "AKind", "AParser", "r", "RParser", "Value", "value", "Exists", "Text", "Kind", "Unknown",
        "None", "ToString",
        "AsElement", "Equals",
        "GetType", "GetHashCode", "Create", "Node", "System", "JmaFast", "Fuzzed", "GeneratedSchema", "Utf8Text", "ViewList",
        "DateTimeOffset",
        "Finalize", "class", "_", "震",
    ];

    private static readonly string[] Simple =
        ["xs:string", "xs:int", "xs:float", "xs:dateTime", "xs:duration", "xs:boolean", "xs:list(xs:string)"];
    private static readonly string[] Occurrences = ["1", "?", "*", "+", "0,2", "?(nil)"];

    public static string Write(byte[] recipe)
    {
        byte[][] rows = [.. recipe.Chunk(4).Where(row => row.Length == 4).Take(MostRows)];
        string[] types = ["type.r", .. rows.Where(row => row[0] % 8 == 0).Select(row => "type." + Pick(Names, row[1]))];
        var table =
            new StringBuilder("接頭辞\ta\tURI\turn:a\n親要素\t子要素\t属性\t基底型\t出現回数\tとりうる値\tName\n(element)\tR\t\ttype.r\t1\ntype.r\n");
        foreach (byte[] row in rows)
        {
            (string name, string other, string simple, string occurs) =
                (Pick(Names, row[1]), Pick(Names, row[2]), Pick(Simple, row[2]), Pick(Occurrences, row[3]));
            string values = $"\n\t\t\t*\t\t\"x\"\t{Pick(Names, row[3])}\n\t\t\t*\t\t\"y\"\tY";
            table.AppendLine((row[0] % 8) switch
            {
                0 => $"type.{name}\t\t\t{(row[3] % 2 == 0 ? "" : simple)}\t\t\t{(row[3] % 4 < 2 ? "" : other)}",
                1 or 2 => $"\t{name}\t\t{simple}\t{occurs}",
                3 => $"\t{name}\t\t{Pick(types, row[2])}\t{occurs}",
                4 => $"\t\t{name}\t{simple}\t?",
                5 => $"\t{name}\t\txs:string\t{Pick(Occurrences, row[0] / 8)}\t\t{other}{values}",
                6 => $"\t\t{name}\txs:string\t?\t\t{other}{values}",
                _ => $"\t*\t\t(namespace)\t{occurs}\n\t\t\t*\t\t\"{(row[2] % 2 == 0 ? "urn:a" : "##other")}\"",
            });
        }

        return table.AppendLine("(end)").ToString();
    }

    private static string Pick(string[] choices, int number) => choices[number % choices.Length];
}
