namespace JmaFast.Cli;

/// <summary>What any telegram offers: its headline's items and its body's sentences.</summary>
internal static class GeneralSummary
{
    public static void Write(Page page, Report report)
    {
        var bulletin = new Bulletin(report);
        WriteItems(page, bulletin);
        var texts = new List<string>();
        AddTexts(report.AsElement().Child("Body"u8), texts);
        page.Prose(string.Join('\n', texts.Except([bulletin.Headline.ToString()])));
    }

    public static void WriteItems(Page page, Bulletin bulletin)
    {
        var items = bulletin.Items.Map(item => (Block: item.Block.ToString(), Entry: new Entry(new Cell(item.Name, Palette.Neutral), item.Condition, item.AreaName, item.AreaCode)));
        foreach (var block in items.GroupBy(item => item.Block, item => item.Entry))
        {
            page.Heading(block.Key);
            page.Groups(block);
        }
    }

    private static void AddTexts(TelegramElement element, List<string> texts)
    {
        foreach (TelegramElement child in element.Children)
        {
            if (child.Name == "Text"u8 || child.Name == "Notice"u8 || child.Name == "FreeFormComment"u8)
            {
                texts.Add(child.Text);
            }
            else
            {
                AddTexts(child, texts);
            }
        }
    }
}
