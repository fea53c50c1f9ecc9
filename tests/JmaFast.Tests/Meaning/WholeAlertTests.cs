using System.Reflection;
using System.Reflection.Emit;

namespace JmaFast.Tests.Meaning;

public class WholeAlertTests
{
    private static readonly Type[] Views =
    [
        typeof(Eew), typeof(EarthquakeAlert), typeof(NankaiAlert), typeof(TsunamiAlert), typeof(WeatherAlert),
        typeof(VolcanoAlert), typeof(AshAlert), typeof(TyphoonAlert), typeof(WeatherForecast), typeof(FloodAlert),
        typeof(LandslideAlert),
        typeof(TornadoAlert), typeof(FlashAlert), typeof(HeatAlert), typeof(WarningTimeline), typeof(SubsequentQuakeAlert),
        typeof(WarningChanceForecast),
    ];

    /// <summary>
    /// Reads every public property and list item of every view that takes the report, and gives how many values that was.
    /// </summary>
    private delegate int Reader(Report report);

    [Fact]
    public void Reading_a_samples_alert_whole_allocates_nothing() =>
        AssertNothingIsAllocated([.. Repository.Samples, .. Cases.Files]);

    [SharedFact]
    public void Reading_any_alert_of_JMA_whole_allocates_nothing() => AssertNothingIsAllocated(SharedFiles.AllTelegrams());

    [Fact]
    public void The_test_knows_every_alert_view() =>
        Assert.Equal(
            Views.Select(view => view.Name).Order(),
            typeof(Eew).Assembly.GetExportedTypes()
                .Where(type => type.GetMethod("TryRead") is { IsStatic: true } && type.IsByRefLike)
                .Select(type => type.Name)
                .Order());

    [Fact]
    public void No_name_of_the_root_namespace_is_that_of_a_generated_view()
    {
        Type[] types = typeof(Eew).Assembly.GetExportedTypes();
        IEnumerable<string> NamesIn(bool root) =>
            types.Where(type => !type.IsNested && type.Namespace == "JmaFast" == root).Select(type => type.Name);
        Assert.Empty(NamesIn(root: true).Intersect(NamesIn(root: false)));
    }

    private static void AssertNothingIsAllocated(string[] files)
    {
        Reader read = BuildReader();
        using var parser = new TelegramParser();
        foreach (string file in files)
        {
            Report report = parser.Parse(File.ReadAllBytes(file));
            int values = 0;
            long allocated = -1;

            // The first read may load code, and another test's background collection can move the counter. A real
            // allocation shows every time.
            for (int attempt = 0; attempt < 4 && allocated != 0; attempt++)
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                values = read(report);
                report.Concerns(Prefecture.Okinawa);
                allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            }

            Assert.True(allocated == 0 && values > 10, $"{Path.GetFileName(file)}: {allocated} bytes for {values} values");
        }
    }

    // Reflection cannot call a ref struct's members, so the calls are emitted. A property added later is read
    // without a change here.
    private static Reader BuildReader()
    {
        var method = new DynamicMethod("Read", typeof(int), [typeof(Report)], typeof(WholeAlertTests).Module);
        ILGenerator il = method.GetILGenerator();
        LocalBuilder count = il.DeclareLocal(typeof(int));
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Newobj, typeof(Bulletin).GetConstructor([typeof(Report)])!);
        Consume(typeof(Bulletin));
        foreach (Type view in Views)
        {
            LocalBuilder alert = il.DeclareLocal(view);
            Label other = il.DefineLabel();
            il.Emit(OpCodes.Ldarg_0);
            il.Emit(OpCodes.Ldloca, alert);
            il.Emit(OpCodes.Call, view.GetMethod("TryRead")!);
            il.Emit(OpCodes.Brfalse, other);
            il.Emit(OpCodes.Ldloc, alert);
            Consume(view);
            il.MarkLabel(other);
        }

        il.Emit(OpCodes.Ldloc, count);
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<Reader>();

        void Consume(Type type)
        {
            LocalBuilder value = il.DeclareLocal(type);
            il.Emit(OpCodes.Stloc, value);
            il.Emit(OpCodes.Ldloc, count);
            il.Emit(OpCodes.Ldc_I4_1);
            il.Emit(OpCodes.Add);
            il.Emit(OpCodes.Stloc, count);
            bool isOurs = type is { Namespace: "JmaFast", IsValueType: true, IsEnum: false }
                && type != typeof(Report)
                && type != typeof(Utf8Text);
            if (!isOurs && type != typeof(Seismology.Comment) && type != typeof(Seismology.CommentForm))
            {
                return;
            }

            foreach (PropertyInfo property in type.GetProperties())
            {
                Call(value, property.GetMethod!);
                Consume(property.PropertyType);
            }

            if (type.GetMethod("GetEnumerator") is { } start)
            {
                LocalBuilder items = il.DeclareLocal(start.ReturnType);
                Label next = il.DefineLabel(), end = il.DefineLabel();
                Call(value, start);
                il.Emit(OpCodes.Stloc, items);
                il.MarkLabel(next);
                Call(items, start.ReturnType.GetMethod("MoveNext")!);
                il.Emit(OpCodes.Brfalse, end);
                MethodInfo current = start.ReturnType.GetProperty("Current")!.GetMethod!;
                Call(items, current);
                Consume(current.ReturnType);
                il.Emit(OpCodes.Br, next);
                il.MarkLabel(end);
            }
        }

        void Call(LocalBuilder target, MethodInfo member)
        {
            il.Emit(OpCodes.Ldloca, target);
            il.Emit(OpCodes.Call, member);
        }
    }
}
