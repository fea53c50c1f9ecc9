using JmaFast.Generators.Tables;

namespace JmaFast.Generators.Model;

/// <summary>Resolves simple base types, and collects the enums that members name.</summary>
internal sealed class ValueBinder(List<Problem> problems)
{
    public List<EnumModel> Enums { get; } = [];

    public ValueModel? Bind(ValueCells cells, int table, Place place, Notes notes)
    {
        if (BuiltInTypes.KindOf(cells.BaseType) is not { } kind)
        {
            problems.Add(new Problem(Rules.UnknownType, place, cells.BaseType));
            return null;
        }

        return new ValueModel(kind, cells, cells.EnumName.Length > 0 ? BindEnum(cells, table, place, notes) : null);
    }

    private EnumModel? BindEnum(ValueCells cells, int table, Place place, Notes notes)
    {
        var values = new List<EnumValue>();
        foreach (Choice choice in cells.Choices.Where(choice => choice.Kind == ChoiceKind.Literal))
        {
            string name = Naming.Identifier(choice.Name.Length > 0 ? choice.Name : choice.Text);
            if (name == "Unknown" || values.Any(value => value.Name == name || value.Text == choice.Text))
            {
                problems.Add(new Problem(Rules.Duplicate, choice.Place, "enum member", name));
            }
            else
            {
                values.Add(new EnumValue(name, choice.Text, choice.Description));
            }
        }

        var model = new EnumModel(table, Naming.Identifier(cells.EnumName), notes.Description, values.ToEquatable());
        EnumModel? earlier = Enums.Find(other => other.Namespace == table && other.Name == model.Name);
        if (earlier is null)
        {
            Enums.Add(model);
        }
        else if (!earlier.Values.Select(value => (value.Name, value.Text)).SequenceEqual(values.Select(value => (value.Name, value.Text))))
        {
            problems.Add(new Problem(Rules.Duplicate, place, "enum", model.Name));
            return null;
        }

        return earlier ?? model;
    }
}
