namespace GisAem.GeoEngine.Boreholes;

internal enum LithologyGroup
{
    Clay,
    Silt,
    Sand,
    Gravel,
    Organic,
    Mixed,
    Limestone,
    Shale,
    Sandstone,
    Rock,
    Soil,
    Undescribed,
    Unknown,
}

/// <summary>Sorts Jupiter's DGU symbols and rock types, unified soil classes, and English and Danish descriptions, into broad groups. The grouping is ours, not GEUS's.</summary>
internal sealed class Lithology
{
    private static readonly Dictionary<string, LithologyGroup> Codes = Table(
        "l ml dl fl hl tl yl il ql zl gl ol vl xl ll rl sl pl al bl cl el jl kl nl ul wl ka ler fine",
        "i di mi fi hi ti yi ii qi zi gi oi pi ji ui vi sil",
        "s ds ms es gs ks fs hs ts ys is qs zs os ps as bs js ls rs us vs san sog coarse",
        "g dg mg fg hg tg yg ig qg kg rg z dz mz grs gos ste",
        "p fp hp tp yp ip qp t ft ht tt yt it qt c gc gp jc rc uc vc gyt tør brk",
        "u v dv mv fv hv tv yv iv qv gv ev pv av bv cv jv rv uv vv",
        "k sk bk kk lk zk pk dk tk ak gk fk ck ek mk nk ok qk rk vk wk xk kal kri fli",
        "j cj jj kj nj pj rj sj uj vj r ar cr dr gr jr kr nr or pr rr sr tr ur vr wr xr oe let ski",
        "q cq eq jq kq nq oq pq rq uq vq xq f af gf",
        "ed id d e ee fj ij w cw nw a pa nd pd",
        "m o mul fyl",
        "x b h unknown n/a na none"
    );

    // Adjectives are absent on purpose: sandy clay is a clay.
    private static readonly Dictionary<string, LithologyGroup> Nouns = Table(
        "clay till marl mud kaolin bentonite adobe gumbo ler moræneler smeltevandsler glimmerler mergel",
        "silt loess loam",
        "sand quicksand smeltevandssand morænesand",
        "gravel cobble pebble boulder stone grus sten",
        "peat gyttja coal lignite tørv gytje",
        "alluvium colluvium",
        "limestone chalk calcrete dolomite kalk kridt",
        "shale mudstone claystone siltstone slate",
        "sandstone conglomerate quartzite",
        "rock bedrock basement granite basalt lava schist gneiss serpentine serpentinite greenstone volcanic andesite tuff ash hardpan silcrete ferricrete",
        "soil topsoil fill muld fyld",
        "unknown undescribed cavity"
    );

    // ASTM D2487. Several of its symbols are DGU's too: ML is a silt here, and a clay till there.
    private static readonly Dictionary<string, LithologyGroup> Unified = Table(
        "cl ch",
        "ml mh",
        "sw sp sm sc",
        "gw gp gm gc",
        "ol oh pt"
    );

    private readonly Dictionary<string, LithologyGroup> _groups;

    /// <param name="codes">All that one set of bores uses, which tell whose symbols they are.</param>
    public Lithology(IEnumerable<string?> codes)
    {
        string[] distinct = [.. codes.OfType<string>().Distinct()],
            symbols = [.. distinct.Select(Lower).Where(code => code.Length == 2).Distinct()];
        bool unified = symbols.Length > 1 && symbols.Count(Unified.ContainsKey) > 0.75 * symbols.Length;
        _groups = distinct.ToDictionary(
            code => code,
            code =>
                unified && Unified.TryGetValue(Lower(code.Split('-', '/')[0]), out LithologyGroup group)
                    ? group
                    : Sort(Lower(code))
        );
    }

    public LithologyGroup GroupOf(string? code) =>
        _groups.TryGetValue(code ?? "", out LithologyGroup group) ? group : Sort(Lower(code ?? ""));

    private static string Lower(string code) => code.Trim().ToLowerInvariant();

    private static LithologyGroup Sort(string text)
    {
        if (text.Length == 0 || text.StartsWith("no ", StringComparison.Ordinal))
            return LithologyGroup.Undescribed;
        if (Codes.TryGetValue(text, out LithologyGroup group))
            return group;
        string[] words = string.Concat(text.Select(letter => char.IsLetter(letter) ? letter : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);

        // The first noun names it, but not in boulder clay, clay-free sand, or trace clay in gravel.
        return words
            .Where(
                (word, i) =>
                    (words.ElementAtOrDefault(i - 1), word, words.ElementAtOrDefault(i + 1))
                        is not (

                            (_, "boulder", "clay" or "till")
                            or
                            (_, _, "free")
                            or
                            ("trace" or "minor" or "some" or "little", _, _)
                        )
            )
            .Select(word =>
                Nouns.GetValueOrDefault(word, Nouns.GetValueOrDefault(word.TrimEnd('s'), LithologyGroup.Unknown))
            )
            .FirstOrDefault(found => found != LithologyGroup.Unknown, LithologyGroup.Unknown);
    }

    private static Dictionary<string, LithologyGroup> Table(params string[] byGroup) =>
        byGroup
            .SelectMany((words, group) => words.Split(' ').Select(word => (word, (LithologyGroup)group)))
            .ToDictionary();
}
