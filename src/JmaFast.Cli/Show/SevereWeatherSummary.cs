using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>Tornado advisories, flash bulletins and heat alerts.</summary>
internal static class SevereWeatherSummary
{
    public static void Write(Page page, TornadoRecord tornado)
    {
        page.Places(new Cell("目撃情報", Palette.Of(WarningRank.Warning)), tornado.Sightings);
        page.Places(new Cell("竜巻注意", Palette.Of(WarningRank.Advisory)), tornado.Areas);
        page.Groups(tornado.Cities.Select(city => new GroupItem("市町村", "", city.Name, city.Code)));
    }

    public static void Write(Page page, FlashRecord flash)
    {
        page.Places(new Cell(flash.Tag ?? flash.Kind.Text.Or("速報"), Palette.Of(WarningRank.Warning)), flash.Areas);
        page.Table(
            flash.Readings.Select(reading =>
                new Cell[] { reading.Name, Wording.Of(reading), reading.Type, Wording.TimeOf(reading.Time) }),
            vital: flash.Readings.Count);
    }

    public static void Write(Page page, HeatRecord heat)
    {
        page.Field("対象日", Wording.TimeOf(heat.Day, "M月d日"));
        page.Prose(heat.Text);
    }
}
