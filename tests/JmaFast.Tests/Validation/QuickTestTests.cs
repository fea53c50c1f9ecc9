using System.Text;
using CsCheck;
using JmaFast.Validation;

namespace JmaFast.Tests.Validation;

public sealed class QuickTestTests
{
    [Theory]
    [InlineData("xs:float", "-12.5e3")]
    [InlineData("xs:int", "2147483647")]
    [InlineData("xs:unsignedByte", "255")]
    [InlineData("xs:negativeInteger", "-1")]
    [InlineData("jmx_eb:nullablefloat", "1.5")]
    [InlineData("jmx_eb:nullableinteger", "+3")]
    [InlineData("xs:dateTime", "2028-02-29T23:59:59+09:00")]
    [InlineData("xs:dateTime", "2027-12-31T24:00:00.0Z")]
    public void The_quick_test_of_a_type_passes_nothing_that_its_full_test_refuses(string name, string usual)
    {
        BaseType type = BaseType.Find(name)!;
        Assert.True(type.IsPlainlyAdmitted(Encoding.UTF8.GetBytes(usual)));

        Gen.Select(Gen.Int[0, usual.Length], Gen.Int[0, 2], Gen.String[Gen.Char["0123456789+-.:eETZzNaIF,_x"], 0, 3]).Sample(
            (at, removed, inserted) =>
            {
                string text = usual[..at] + inserted + usual[Math.Min(usual.Length, at + removed)..];
                Assert.False(type.IsPlainlyAdmitted(Encoding.UTF8.GetBytes(text)) && !type.Admits!(text), text);
            },
            iter: 20_000);
    }
}
