namespace FeAmGen.Families;
internal static class Tune
{
    private static int E(string n, int d) => int.TryParse(Environment.GetEnvironmentVariable("T" + n), out var v) ? v : d;
    public static readonly int A = E("A", 4), B = E("B", 2), C = E("C", 30), D = E("D", 3), F = E("F", 0), G1 = E("G1", 0), H = E("H", 1), K = E("K", 3), P = E("P", 2), R = E("R", 20), S = E("S", 200), V = E("V", 0), W = E("W", 5);
}
