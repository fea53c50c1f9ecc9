using System.Globalization;

namespace JmaFast.Generators.Tests;

public class JmaSheetTests
{
    [SharedFact]
    public void The_unmodified_sheets_read_every_telegram_as_the_built_in_views_do()
    {
        var project = new UserProject(TableText.InFolder(SharedFiles.PathOf("jma/dictionary/sheets"), "*.tsv"));
        Assert.Equal(
            "'jmx_eb:PossibilityRankOfWarning' is read as 'jmx_eb:type.PossibilityRankOfWarning'",
            Assert.Single(project.Diagnostics).GetMessage(CultureInfo.InvariantCulture));

        Func<byte[], string> compare = UserProject.Load(project.Build(
            "_values = 0; Compare(BuiltIn.Parse(xml), Generated.Parse(xml)); return Show(_values);",
            "private static readonly TelegramParser BuiltIn = new(); private static readonly ReportParser Generated = new();"
                + ViewComparison.Write(
                    project.Compilation.GetTypeByMetadataName("JmaFast.Report")!,
                    project.Compilation.GetTypeByMetadataName("User.Report")!)));

        // Control and Head alone have more than ten values.
        string[] telegrams = SharedFiles.Telegrams();
        Assert.NotEmpty(telegrams);
        Assert.All(telegrams, file =>
            Assert.InRange(int.Parse(compare(File.ReadAllBytes(file)), CultureInfo.InvariantCulture), 11, int.MaxValue));
    }
}
