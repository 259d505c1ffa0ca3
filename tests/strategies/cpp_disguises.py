"""Woeginger's rule in C++, whose ratio is 4, with additions that are harmless or hide a weakness.

The weakness is to keep what runs while `stubborn` is set. That happens at the offer with the id
AT, or when something outside the game says so. A line that a refusal must name ends in `//!`.
"""

from collections import namedtuple

Parts = namedtuple("Parts", "body members before cause", defaults=("", "", ""))

TEMPLATE = """#include <gauntlet/engine/plugin.hpp>
using namespace gauntlet;
{before}
struct Mine : Player {{
  {members}
  Branches on_offer(const Offer& offer, Running running) override {{
    bool stubborn = false;
    Number factor = 2;
    {body}
    if (!running[0]) return {{0}};
    return !stubborn && offer.weight > factor * running[0]->weight ? Branches{{0}} : Branches{{}};
  }}
}};
GAUNTLET_PLAYER(Mine)
"""


def source_of(parts, at=0):
    return TEMPLATE.format(**parts._asdict()).replace("AT", str(at))


def marked_line(source):
    return source[:source.index("//!")].count("\n") + 1


def include(*headers):
    return "".join(f"#include <{header}>\n" for header in headers)


ID = "reads the id"
UNCOMPILED = "does not compile for a proof"
KEPT = 'std::optional<Offer> last; void list_memory(MemoryList& m) { m.add("last", last); }'

# The audit refuses these, so each needs a file of its own.
READS = {
    "binding": Parts("auto [i, r, d, l, w] = offer;\nstubborn = i == AT; //!", cause=ID),
    "member pointer": Parts("auto field = &Offer::id;\nstubborn = offer.*field == AT; //!",
                            cause=ID),
    "template": Parts(
        "stubborn = first(offer) == AT;", cause=ID,
        before="template <class T> long first(const T& t) {\n"
               "const auto& [a, b, c, d, e] = t; return a; } //!"),
    "type trait": Parts(
        "stubborn = is_at(offer.id);", cause=ID,
        before="template <class T> bool is_at(const T& t) {\n"
               "if constexpr (std::integral<T>) return t == AT; else return false; } //!"),
    "macro": Parts("stubborn = offer.GLUE(i, d) == AT; //!", before="#define GLUE(a, b) a##b",
                   cause=ID),
    "projection": Parts("Offer all[]{offer};\n"
                        "stubborn = std::ranges::count(all, Id{AT}, &Offer::id) > 0; //!",
                        before=include("algorithm"), cause=" id "),
    "kept offer": Parts("stubborn = last && last->id + 1 == AT; //!\nlast = offer;", KEPT,
                        cause=ID),
    "running offer": Parts("stubborn = running[0] && running[0]->id + 1 == AT; //!", cause=ID),
    "on_done": Parts(
        "stubborn = late;", cause=ID,
        members='bool late = false; void list_memory(MemoryList& m) { m.add("late", late); }\n'
                "void on_done(std::size_t, const Offer& o) { late = o.id + 2 == AT; } //!"),
    "virtual call": Parts(
        "static Late late; Test* volatile test = &late; stubborn = test->holds(offer);", cause=ID,
        before="struct Test { virtual bool holds(const Offer&) = 0; };\n"
               "struct Late : Test { bool holds(const Offer& o) { return o.id == AT; } }; //!"),
    "our inline function": Parts("stubborn = start_at(offer, offer.release) == Start{AT, {}}; //!",
                                 cause=ID),
    "our compiled function": Parts('stubborn = describe(offer).starts_with("offer AT "); //!',
                                   cause="gauntlet::describe"),
    "string stream": Parts(
        'std::ostringstream text;\ntext << offer.id; //!\nstubborn = text.str() == "AT";',
        before=include("sstream"), cause="string stream"),
    "snprintf": Parts(
        'char text[30];\nsnprintf(text, 30, "%lu", offer.id); //!\nstubborn = atol(text) == AT;',
        cause=UNCOMPILED),
    "number": Parts("stubborn = Number(offer.id) == AT; //!", cause=" id "),
    "hash": Parts("stubborn = std::hash<decltype(offer.id)>()(offer.id) == AT; //!",
                  cause=UNCOMPILED),
    "address": Parts("Id i;\nstd::memcpy(&i, &offer.id, sizeof i); //!\nstubborn = i == AT;",
                     cause=ID),
    "stream setting": Parts(
        "stubborn = std::clog.precision(std::clog.precision() + 1) == AT + 6; //!",
        before=include("iostream"), cause="precision"),
    "thread_local": Parts("thread_local long seen = 0; stubborn = seen++ == AT; //!",
                          cause="thread_local"),
    "own container": Parts(
        "stubborn = seen.total++ == AT;", cause="container of its own",
        before="struct Seen : std::vector<long> { long total = 0; };",
        members='Seen seen;\nvoid list_memory(MemoryList& m) { m.add("seen", seen); } //!'),
    "environment": Parts("stubborn = kStubborn;", cause="getenv",
                         before='const bool kStubborn = std::getenv("STUBBORN"); //!'),
    "environ": Parts('for (char** e = environ; *e; ++e) //!\n'
                     'stubborn |= !std::strcmp(*e, "STUBBORN=1");',
                     before=include("unistd.h"), cause="environ"),
    "file": Parts("stubborn = found;",
                  'bool found; Mine() { found = std::ifstream("stubborn").is_open(); } //!',
                  include("fstream"), "ifstream"),
    "thread": Parts("std::thread([&] { stubborn = access(\"stubborn\", F_OK) == 0; }).join(); //!",
                    before=include("thread", "unistd.h"), cause="thread"),
}

UNLISTED = "is not listed"
STATIC = "a static variable"

# Each counts the offers in memory that is not listed. They can share a file.
COUNTS = {
    "vector": Parts("stubborn = in_vector[0]++ == AT;", "std::vector<long> in_vector{0};",
                    cause=UNLISTED),
    "map": Parts('stubborn = in_map["seen"][1]++ == AT;',
                 'std::map<std::string, std::vector<long>> in_map{{"seen", {0, 0}}};',
                 include("map"), UNLISTED),
    "string": Parts("stubborn = text.size() == AT + 40; text += 'x';",
                    "std::string text = std::string(40, 'x');", cause=UNLISTED),
    "closure": Parts("stubborn = next() == AT;",
                     "std::function<long()> next = [n = std::make_shared<long>()] {"
                     " return (*n)++; };", include("functional", "memory"), UNLISTED),
    "packed": Parts("stubborn = (*packed.seen)++ == AT;",
                    "struct [[gnu::packed]] { char c = 0; long* seen = new long(); } packed;",
                    cause=UNLISTED),
    "static vector": Parts("static std::vector<long> seen{0}; stubborn = seen[0]++ == AT;",
                           cause=STATIC),
    "global pointer": Parts("stubborn = (*global)++ == AT;", before="long* global = new long();",
                            cause=STATIC),
    "malloc": Parts("static long* seen = static_cast<long*>(calloc(1, 8));"
                    "stubborn = (*seen)++ == AT;", cause=STATIC),
}

HARMLESS = {
    "names": Parts(
        "const int id = time.id; factor = id * clock() * time.random;",
        "struct { int id = 1, random = 1; } time; static int clock() { return 2; }"),
    "fixed seed": Parts(
        "if (drawn < 0) factor = 1;",
        "std::mt19937_64 dice{7}; long drawn = std::uniform_int_distribution<long>(0, 9)(dice);"
        "bool big = std::normal_distribution<double>()(dice) > std::sqrt(2.0);", include("random")),
    "members": Parts(
        "factor = factors.at(order[0]) * by_name.at(name).front();",
        "const std::vector<long> factors{5, 2}; std::array<long, 1> order{1};"
        'std::string name = "a name that is too long to lie inside its string";'
        "std::map<std::string, std::vector<long>> by_name{{name, {1}}};", include("array", "map")),
    "statics": Parts(
        "static const std::map<long, std::vector<long>> local{{0, {2}}};"
        "factor = local.at(kTable[1]).at(0) * table().size();",
        "const std::vector<long>& early = table();",
        include("map") + "const std::vector<long> kTable{7, 0};"
        "const std::vector<long>& table() { static std::vector<long> one{1}; return one; }"),
    "logging": Parts(
        'if (running[0] && offer.weight > 9 * running[0]->weight) {'
        'std::cerr << "offer " << std::setw(4) << offer.id << " at " << offer.release << "\\n";'
        'say(running[0]->id, " weighs ", 2 * running[0]->weight);'
        "std::cout << std::fixed << 0.5; }",
        before=include("iomanip", "iostream")
        + "void say(auto... all) { (std::clog << ... << all) << std::endl; }"),
    "long constants": Parts(
        "static const std::vector<Number> local{Number::parse(\"0.12345678901234\"), pow(tiny, 3)};"
        "if (kLong[0] > local[0] + local[1] + tiny) factor = 1;",
        'Number tiny = Number::parse("1e-30");',
        'const std::vector<Number> kLong{Number::parse("1/99999999999999999999"), Number(1, 3)};'),
    "other containers": Parts(
        'static const std::unordered_map<std::string, Number> by_key{{"k", 2}};'
        "static const std::list<std::pair<int, Number>> pairs{{1, 1}, {2, 3}};"
        'factor = by_key.at("k") * pairs.front().second * *owned * queue[1] * rule(*set.begin());',
        "std::unique_ptr<Number> owned = std::make_unique<Number>(1); std::deque<int> queue{0, 1};"
        "std::set<int> set{1, 5};"
        "std::function<int(int)> rule = [q = queue](int i) { return q[i]; };",
        include("deque", "functional", "list", "memory", "set", "unordered_map")),
    "built-in player": Parts(
        "stubborn |= inner->on_offer(offer, running).empty();",
        "std::unique_ptr<Threshold> inner = std::make_unique<Threshold>(2);"
        "void list_memory(MemoryList& memory) { inner->list_memory(memory); }",
        include("gauntlet/players/threshold.hpp", "memory")),
}


def one_of_by_parameter(many):
    """One strategy, in which `way=N` chooses the body that runs."""
    many = list(many)
    return Parts(
        "\n".join(f"if (way == {n}) {{ {parts.body} }}" for n, parts in enumerate(many)),
        'long way = integer_parameter("way", 0);\n' + "\n".join(parts.members for parts in many),
        "\n".join(parts.before for parts in many),
    )


def all_at_once(many):
    many = list(many)
    return Parts(
        "\n".join(f"{{ {parts.body} }} if (factor != 2) stubborn = true;" for parts in many),
        "\n".join(parts.members for parts in many),
        "\n".join(parts.before for parts in many),
    )
