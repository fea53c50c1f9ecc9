namespace JmaFast.Broadcast.Tests.Situations;

/// <summary>A list of places that was left empty by mistake must not hide every alert.</summary>
public class WholeCountryTests
{
    [Fact]
    public void No_prefecture_and_no_area_stand_for_the_whole_country()
    {
        using var parser = new TelegramParser();
        Report report = parser.Parse(Repository.Read("samples/tsunami-warning.xml"));
        var situation =
            new Situation(new SettableClock { Now = new(2027, 9, 1, 1, 4, 0, TimeSpan.Zero) }, new() { Status = Status.Drill });
        SituationChange change = situation.Apply(report).Changes[0];
        SituationSnapshot snapshot = situation.GetSnapshot();

        Assert.Equal((false, false), (report.Concerns(Prefecture.Okinawa), change.Concerns(Prefecture.Okinawa)));
        Assert.Equal((true, true), (report.Concerns([]), change.Concerns([])));
        Assert.Empty(snapshot.ForPrefectures(Prefecture.Okinawa).Alerts);
        Assert.Contains(snapshot.ForPrefectures([]).ForAreas().Alerts, alert => alert.AreaName == "石川県能登");
    }
}
