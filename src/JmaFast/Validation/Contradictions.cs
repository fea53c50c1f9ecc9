namespace JmaFast.Validation;

/// <summary>Walks a telegram, and holds each name against its code and each description against its value.</summary>
internal sealed class Contradictions(TelegramKind kind, Ancestry ancestry, FindingLog log)
{
    private readonly PlaceNameCheck _places = new(kind);

    public static TelegramFindings Run(Report report, int maxFindings)
    {
        var ancestry = new Ancestry();
        var log = new FindingLog(ancestry, maxFindings);
        TelegramElement root = report.AsElement();
        ancestry.EnterFromRoot(root);
        new Contradictions(report.Kind, ancestry, log).CheckChildren(root, isInHead: false);
        return log.Finish(root.Node.Document);
    }

    private void CheckChildren(TelegramElement parent, bool isInHead)
    {
        // Only an element of a dictionary type can have a description, or a name and a code.
        (int member, int ordinal) = (0, 0);
        Utf8Text codeType = parent.Attribute("codeType"u8);
        foreach (TelegramElement child in parent.Children)
        {
            (member, ordinal) = (child.Node.Member, child.Node.Member == member ? ordinal + 1 : 1);
            if (child.Type is not null)
            {
                ancestry.Enter(child, ordinal);
                CheckDescription(child);
                CheckName(child, parent.Name, codeType, isInHead);
                CheckChildren(child, isInHead || child.Name == "Head"u8);
                ancestry.Leave();
            }
        }
    }

    private void CheckDescription(TelegramElement element)
    {
        if (element.Attribute("description"u8) is { IsEmpty: false } description && Descriptions.Disagrees(element, description))
        {
            log.Warning(
                FindingKind.WrongDescription,
                element.Node,
                $"The description '{Printable.Of(description.Span)}' disagrees with the value "
                + $"'{Printable.Of(element.Text.Span)}'.");
        }
    }

    private void CheckName(TelegramElement element, Utf8Text parentName, Utf8Text codeType, bool isInHead)
    {
        if (element.Child("Name"u8).Text is not { IsEmpty: false } name
            || element.Child("Code"u8).Text is not { IsEmpty: false } code)
        {
            return;
        }

        bool isKind = element.Name.Span.EndsWith("Kind"u8) || element.Name == "InfoSerial"u8;
        if ((isKind
            ? KindNameCheck.Objection(kind, isInHead, name, code)
            : _places.Objection(element.Name, parentName, codeType, name, code)) is { } objection)
        {
            log.Warning(
                FindingKind.WrongName,
                element.Node,
                $"The name '{Printable.Of(name.Span)}' is not that of code {Printable.Of(code.Span)}, {objection}.");
        }
    }
}
