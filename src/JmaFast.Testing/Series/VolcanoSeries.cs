namespace JmaFast.Testing;

/// <summary>噴火警報・予報: the alert level of Mount Zao, from 1 to 5.</summary>
internal sealed class VolcanoSeries(Scenario scenario) : Series(scenario)
{
    private static readonly string[] Levels = ["レベル１（活火山であることに留意）", "レベル２（火口周辺規制）", "レベル３（入山規制）", "レベル４（高齢者等避難）", "レベル５（避難）"];

    protected override string Title => "噴火警報・予報";

    protected override string InfoKind => Title;

    protected override string EventId => "212";

    protected override string Office => "仙台管区気象台";

    protected override string BodyUri => Namespaces.Volcanology;

    protected override bool HasSerial => false;

    protected override Element?[] NextBody(bool isLast)
    {
        int level = Dice.Below(Levels.Length);
        (string Name, string Code) municipal = level == 0 ? ("噴火予報：警報解除", "04") : level < 3 ? ("火口周辺警報", "02") : ("噴火警報", "01");
        return
        [
            Block("対象火山", (Levels[level], $"1{(char)('1' + level)}"), "火山名", ("蔵王山", EventId)),
            Block("対象市町村等", municipal, "気象・地震・火山情報／市町村等", ("宮城県蔵王町", "0430100")),
        ];
    }

    private Element Block(string type, (string Name, string Code) kind, string codeType, (string Name, string Code) area) => Parent(BodyUri, "VolcanoInfo", [
        Parent(BodyUri, "Item", [
            Fields(BodyUri, "Kind", ("Name", kind.Name), ("Code", kind.Code)),
            Parent(BodyUri, "Areas", [Fields(BodyUri, "Area", ("Name", area.Name), ("Code", area.Code))]).With("codeType", codeType),
        ]),
    ]).With("type", $"{Title}（{type}）");
}
