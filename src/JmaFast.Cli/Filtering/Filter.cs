using JmaFast.Information;
using JmaFast.Legacy;

namespace JmaFast.Cli;

/// <summary>Chooses whole telegrams. One passes when it matches a value of each set that is not empty.</summary>
internal sealed class Filter(KindName[] kinds, Status[] statuses, string[] areas)
{
    public static Filter None { get; } = new([], [], []);

    public bool HasAreas => areas.Length > 0;

    public bool PassesKind(TelegramKind kind) => PassesKind(kind, kind.Family);

    public bool Passes(Report report) => Passes(report.Kind, report.Family, new Bulletin(report).Status, report.Head.InfoType, report.AsElement());

    public bool Passes(LegacyReport report)
    {
        var head = new OlderHead(report);
        TelegramKind kind = TelegramKind.FromUtf8(head.KindTitle.Span);
        return Passes(kind, kind.Family, head.Status, head.InfoType, report.AsElement());
    }

    // A cancellation names no area, and whoever saw a warning must see it withdrawn.
    private bool Passes(TelegramKind kind, TelegramFamily family, Status status, InfoType infoType, TelegramElement root) =>
        PassesKind(kind, family)
        && (statuses.Length == 0 || statuses.Contains(status))
        && (!HasAreas || infoType == InfoType.Cancellation || NamesArea(root));

    private bool PassesKind(TelegramKind kind, TelegramFamily family) => kinds.Length == 0 || kinds.Any(name => name.Covers(kind, family));

    private bool NamesArea(TelegramElement element)
    {
        bool isPlace = element.Name.Span is var name && (name.EndsWith("Area"u8) || name.EndsWith("Station"u8) || name.SequenceEqual("Pref"u8) || name.SequenceEqual("City"u8));
        foreach (TelegramElement child in element.Children)
        {
            bool isCode = isPlace && (child.Name.Span.EndsWith("Code"u8) || child.Name.Span.EndsWith("CodeList"u8)) && child.Name != "MarkCode"u8 && child.Name != "ReduceCode"u8;
            if (isCode ? HasWanted(child.Text) : NamesArea(child))
            {
                return true;
            }
        }

        // The XML of 2003 has its codes in attributes.
        return element.Name == "area"u8 && HasWanted(element.Attribute("code"u8));
    }

    private bool HasWanted(Utf8Text codes)
    {
        foreach (Utf8Text code in new TextList(codes))
        {
            foreach (string area in areas)
            {
                if (code == area)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
