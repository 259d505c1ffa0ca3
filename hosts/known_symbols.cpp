#include "known_symbols.hpp"

#include <algorithm>

#include <gauntlet/hosts/object_file.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

// Each list has plain names (object_file.hpp) between commas. A star at the end stands for any
// text. What is added must give results that depend on its arguments alone, or only print or end
// the run.

constexpr std::string_view kLanguage = R"(
  typeinfo, operator new, operator new[], operator delete, operator delete[], std::nothrow,
  malloc, calloc, realloc, free, __cxxabiv1::*, __dynamic_cast, __dso_handle, __cxa_atexit,
  __cxa_guard_acquire, __cxa_guard_release, __cxa_guard_abort, __cxa_pure_virtual,
  __cxa_deleted_virtual, __cxa_allocate_exception, __cxa_free_exception, __cxa_throw*,
  __cxa_rethrow, __cxa_begin_catch, __cxa_end_catch, __cxa_get_exception_ptr, __cxa_bad_cast,
  __cxa_bad_typeid, __cxa_call_terminate, __gxx_personality_v0, _Unwind_Resume,
  _GLOBAL_OFFSET_TABLE_, .TOC., __stack_chk_fail, __stack_chk_guard, __libc_single_threaded,
  __pthread_key_create, __aarch64_ldadd*, __aarch64_cas*, __aarch64_swp*,
  __divti3, __udivti3, __modti3, __umodti3, __divmodti4, __udivmodti4, __multi3, __muloti4,
  __floattidf, __floatuntidf, __fixdfti, __fixunsdfti, __popcountdi2, __powidf2, __muldc3, __divdc3,
  __addtf3, __subtf3, __multf3, __divtf3, __eqtf2, __netf2, __lttf2, __letf2, __gttf2, __getf2,
  __floatditf, __floatunditf, __floatsitf, __fixtfdi, __fixunstfdi, __extenddftf2, __trunctfdf2,
  abort, exit, _exit, _Exit, __assert_fail, std::terminate, std::__glibcxx_assert_fail)";

constexpr std::string_view kCLibrary = R"(
  memchr, memcmp, bcmp, memcpy, memmove, memset, strlen, strcmp, strncmp, strchr, strrchr, strstr,
  strcpy, strncpy, strcat, strtol, strtoll, strtoul, strtoull, strtof, strtod, strtold,
  __isoc23_strto*, atoi, atol, atoll, atof, snprintf, vsnprintf, sprintf, qsort, bsearch,
  abs, labs, llabs, div, ldiv, lldiv, isalnum, isalpha, isdigit, islower, isupper, isspace,
  tolower, toupper)";

// Also with the endings f and l.
constexpr std::string_view kMathematics = R"(
  sqrt, cbrt, hypot, pow, exp, exp2, expm1, log, log2, log10, log1p, logb, ilogb, ldexp, frexp,
  scalbn, modf, sin, cos, tan, asin, acos, atan, atan2, sinh, cosh, tanh, asinh, acosh, atanh, erf,
  erfc, tgamma, lgamma, floor, ceil, trunc, round, lround, llround, rint, lrint, llrint, nearbyint,
  fabs, fmod, remainder, fmin, fmax, fdim, fma, copysign, nextafter, nan)";

constexpr std::string_view kCppLibrary = R"(
  std::allocator::*, std::basic_string::*, std::string::*, std::operator+, std::to_chars,
  std::from_chars, std::_Rb_tree_*, std::__detail::_List_node_base::*,
  std::__detail::_Prime_rehash_policy::*, std::_Hash_bytes, std::_Sp_make_shared_tag::_S_eq,
  std::__throw_*, std::exception::*, std::bad_alloc::*, std::bad_cast::*, std::bad_function_call::*,
  std::logic_error::*, std::domain_error::*, std::invalid_argument::*, std::length_error::*,
  std::out_of_range::*, std::runtime_error::*, std::range_error::*, std::overflow_error::*,
  std::underflow_error::*)";

// No stream can be opened, so these reach standard output, standard error or a string stream.
constexpr std::string_view kPrinting = R"(
  std::cout, std::cerr, std::clog, std::operator<<, std::ostream::operator<<, std::ostream::put,
  std::ostream::write, std::ostream::flush, std::__ostream_insert, std::endl, std::flush,
  stdout, stderr, printf, fprintf, vprintf, vfprintf, puts, fputs, putchar, putc, fputc, fwrite,
  fflush)";

// Harmless as a whole, though their code uses errno, the locale or the settings of a stream. None
// calls back into the file.
constexpr std::string_view kHarmlessWholes = R"(
  __gnu_cxx::__stoa, std::vformat, std::ios_base::Init::*, std::ios_base::sync_with_stdio,
  std::fixed, std::scientific, std::defaultfloat, std::dec, std::hex, std::oct, std::left,
  std::right, std::boolalpha, std::noboolalpha, std::showpoint, std::showpos, std::unitbuf)";

// Code could keep a number in the settings of a stream, where the tracer does not look.
constexpr std::string_view kStreamSettings = "std::ios_base::*, std::basic_ios::*";

constexpr std::string_view kEngine = R"(
  gauntlet::Number::*, gauntlet::floor, gauntlet::ceil, gauntlet::pow, gauntlet::floor_log2,
  gauntlet::floor_log10, gauntlet::estimate_log2, gauntlet::bit_size, gauntlet::decimal,
  gauntlet::operator<<, gauntlet::detail::destroy, gauntlet::detail::large_unsigned,
  gauntlet::detail::multiply_exactly, gauntlet::detail::compare_exactly,
  gauntlet::detail::is_less_exactly, gauntlet::detail::is_for_people, gauntlet::number_parameter,
  gauntlet::integer_parameter, gauntlet::Branches::refuse, gauntlet::Branches::refuse_flags,
  gauntlet::fault_in_probabilities, gauntlet::checked_probabilities, gauntlet::live_branches,
  gauntlet::expectation, gauntlet::printable, gauntlet::quote, gauntlet::name_or_any,
  gauntlet::name_of, gauntlet::has_one_length, gauntlet::throw_if_interrupted,
  gauntlet::Ran::learn_length, gauntlet::Ran::enter_slot, gauntlet::Doubling::claim,
  gauntlet::doubling_guarantee, gauntlet::Chase::claim, gauntlet::chase_guarantee,
  gauntlet::Level::*, gauntlet::LevelPlayer::level_when_alone, gauntlet::detail::Rounder::recall,
  gauntlet::detail::AnyShifted::*)";

// By their full names. They hold nothing but their elements.
constexpr std::string_view kListedContainers = R"(
  std::vector<*, std::deque<*, std::array<*, std::list<*, std::basic_string<*)";

bool is_among(std::string_view list, std::string_view name) {
  return std::ranges::any_of(split(list, ","), [&](std::string_view entry) {
    return entry.ends_with('*') ? name.starts_with(entry.substr(0, entry.size() - 1))
                                : name == entry;
  });
}

bool is_harmless(std::string_view name) {
  for (const auto list : {kLanguage, kCLibrary, kMathematics, kCppLibrary, kPrinting, kEngine}) {
    if (is_among(list, name)) return true;
  }
  return (name.ends_with('f') || name.ends_with('l')) &&
         is_among(kMathematics, name.substr(0, name.size() - 1));
}

}  // namespace

SymbolKind kind_of_symbol(const std::string& symbol, bool is_defined_in_file) {
  const std::string name = plain_name(symbol);
  if (name == "gauntlet::detail::lists_elements_of") {
    return is_among(kListedContainers, split_once(full_name(symbol), "<").second)
               ? SymbolKind::kHarmless
               : SymbolKind::kListsOtherContainer;
  }
  if (is_among("std::basic_ostringstream::*, std::basic_stringstream::*", name))
    return SymbolKind::kStringStream;
  if (is_among(kHarmlessWholes, name)) return SymbolKind::kHarmless;
  if (is_defined_in_file && !is_among(kStreamSettings, name)) return SymbolKind::kOwnCode;
  if (name == "gauntlet::detail::WatchedId::print") return SymbolKind::kPrintsId;
  if (name.starts_with("gauntlet::detail::WatchedId::")) return SymbolKind::kReadsId;
  return is_harmless(name) ? SymbolKind::kHarmless : SymbolKind::kUnknown;
}

}  // namespace gauntlet
