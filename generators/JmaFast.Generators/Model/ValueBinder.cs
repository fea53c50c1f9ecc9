using JmaFast.Generators.Tables;

namespace JmaFast.Generators.Model;

/// <summary>Resolves simple base types, and collects the enums that members name.</summary>
internal sealed class ValueBinder(List<Problem> problems)
{
    public List<EnumModel> Enums { get; } = [];

    public ValueModel? Bind(ValueCells cells, int table, Place place, Notes notes)
    {
        if (BuiltInTypes.Find(cells.BaseType) is not var (name, kind))
        {
            problems.Add(new Problem(Rules.UnknownType, place, cells.BaseType, "a supported simple type, such as xs:string"));
            return null;
        }

        if (name != cells.BaseType)
        {
            problems.Add(new Problem(Rules.Slip, place, cells.BaseType, name));
        }

        return new ValueModel(
            kind, cells with { BaseType = name }, cells.EnumName.Length > 0 ? BindEnum(cells, table, place, notes) : null);
    }

    private int? BindEnum(ValueCells cells, int table, Place place, Notes notes)
    {
        var values = new List<EnumValue>();
        HashSet<string> names = ["Unknown"], texts = [];
        foreach (Choice choice in cells.Choices.Where(choice => choice.Kind == ChoiceKind.Literal))
        {
            // A name made from the text, as 5 is from both "5-" and "5+", must not cost a value its member.
            string name = Naming.Identifier(choice.Name.Length > 0 ? choice.Name : choice.Text);
            if (!texts.Add(choice.Text) || (choice.Name.Length > 0 && names.Contains(name)))
            {
                problems.Add(new Problem(Rules.Duplicate, choice.Place, "enum member", name));
            }
            else
            {
                values.Add(new EnumValue(Naming.Claim(names, name, "Value"), choice.Text, choice.Description));
            }
        }

        if (texts.Count == 0)
        {
            problems.Add(
                new Problem(
                    Rules.BadValue, place, cells.EnumName, "the name of an enum: no quoted values are listed below this row"));
            return null;
        }

        var model = new EnumModel(table, Naming.Identifier(cells.EnumName), notes.Description, values.ToEquatable());
        int earlier = Enums.FindIndex(other => other.Namespace == table && other.Name == model.Name);
        if (earlier < 0)
        {
            Enums.Add(model);
            return Enums.Count - 1;
        }

        if (!Enums[earlier].Values.Select(value => (value.Name, value.Text))
            .SequenceEqual(values.Select(value => (value.Name, value.Text))))
        {
            problems.Add(new Problem(Rules.Duplicate, place, "enum", model.Name));
            return null;
        }

        return earlier;
    }
}
