using Microsoft.CodeAnalysis;

namespace JmaFast.Generators;

/// <summary>The mistakes that a dictionary table can have. A warning is one whose meaning is plain.</summary>
internal static class Rules
{
    private const string Category = "JmaFast.Tables";

    public static readonly DiagnosticDescriptor UnreadableEncoding = new(
        "JMA001",
        "Unreadable encoding",
        "The table is not UTF-8 or UTF-16 text; Excel's plain CSV is Shift_JIS, so save it as 'CSV UTF-8' or 'Unicode Text'",
        Category,
        DiagnosticSeverity.Error,
        true);

    public static readonly DiagnosticDescriptor MissingColumn = new(
        "JMA002", "Missing column", "The header row has no column '{0}'", Category, DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor MissingNamespace = new(
        "JMA003",
        "Missing namespace row",
        "No row above the header gives the table's prefix and namespace, as '接頭辞, prefix, URI, namespace'",
        Category,
        DiagnosticSeverity.Error,
        true);

    public static readonly DiagnosticDescriptor UnknownType = new(
        "JMA004", "Unknown type", "The base type '{0}' is not {1}", Category, DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor BadOccurrence = new(
        "JMA005", "Bad occurrence", "'{0}' is no occurrence for '{1}'; write {2}", Category, DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor Duplicate = new(
        "JMA006", "Duplicate name", "The {0} '{1}' is defined twice", Category, DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor MisplacedRow = new(
        "JMA007", "Misplaced row", "This row cannot stand here: {0}", Category, DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor BadValue = new(
        "JMA008", "Bad cell", "'{0}' is not {1}", Category, DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor UnknownPrefix = new(
        "JMA009", "Unknown prefix", "No table has the prefix '{0}'", Category, DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor BadSetting = new(
        "JMA010", "Bad item metadata", "'{1}' cannot be this table's {0}: {2}", Category, DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor TooLarge = new(
        "JMA011",
        "Set too large",
        "These tables have more than the {0} types and members that one set can hold",
        Category,
        DiagnosticSeverity.Error,
        true);

    public static readonly DiagnosticDescriptor Slip = new(
        "JMA012", "Cell read as corrected", "'{0}' is read as '{1}'", Category, DiagnosticSeverity.Warning, true);

    public static readonly DiagnosticDescriptor RowAfterEnd = new(
        "JMA013",
        "Row after the end",
        "This row and those below it are not read, because '(end)' stands on line {0}",
        Category,
        DiagnosticSeverity.Warning,
        true);

    public static readonly DiagnosticDescriptor Workbook = new(
        "JMA014",
        "Workbook not read",
        "'{0}' is a workbook, which the generator cannot read; save each sheet that you need as {1}, and add those files instead",
        Category,
        DiagnosticSeverity.Warning,
        true);
}
