#include "json_records.hpp"

#include <algorithm>
#include <istream>
#include <map>
#include <streambuf>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/support/text.hpp>

#include "decode.hpp"
#include "words.hpp"

namespace gauntlet::trace {
namespace {

constexpr std::size_t kMostKeys = 1000;
constexpr std::size_t kLongestKey = 1000;
constexpr std::string_view kJsonBlanks = " \t\r\n";

[[noreturn]] void refuse_json() {
  throw InputError(
      "this JSON is no table: replay reads a list of records such as {\"start\": 0, \"end\": 3, "
      "\"weight\": 5}, or one record a line. Check a saved game with 'verify --player', or have "
      "'play' or 'search' write its table with --instance");
}

std::string in_quotes(std::string_view text) {
  std::string cell = "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c == '\n' || c == '\r' ? ' ' : c);
  return cell + '"';
}

// Lets the parser stop after one value, and tells where that was.
class TextBuffer : public std::streambuf {
 public:
  explicit TextBuffer(std::string_view text) {
    char* const begin = const_cast<char*>(text.data());  // it is only read
    setg(begin, begin, begin + text.size());
  }
  [[nodiscard]] std::string_view rest() const { return {gptr(), egptr()}; }
};

// Takes the parser's events, so that a number keeps its digits.
class RecordWriter final : public nlohmann::json_sax<nlohmann::json> {
 public:
  std::string rows;
  std::vector<std::string> keys;
  std::size_t records = 0;
  bool has_inner_list = false;
  std::string fault;

  bool null() override { return put(""); }
  bool boolean(bool value) override { return put(value ? "true" : "false"); }
  bool number_integer(std::int64_t value) override { return put(std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) override { return put(std::to_string(value)); }
  bool number_float(double /*rounded*/, const std::string& digits) override {
    // One more decimal, since in a table 1.234 may be a thousand.
    const bool could_be_grouped = digits.size() > 4 && digits[digits.size() - 4] == '.' &&
                                  digits.find_first_of("eE") == kNowhere;
    return put(could_be_grouped ? digits + "0" : digits);
  }
  bool string(std::string& text) override { return put(in_quotes(text)); }
  bool binary(binary_t& /*bytes*/) override { return false; }

  bool start_object(std::size_t /*size*/) override {
    if (lists_ > 0) return has_inner_list = true;
    if (!prefixes_.empty()) key_ += '.';
    prefixes_.push_back(key_.size());
    return true;
  }
  bool key(std::string& name) override {
    if (lists_ == 0) key_.replace(prefixes_.back(), kNowhere, name);
    if (key_.size() > kLongestKey) refuse_json();
    return true;
  }
  bool end_object() override {
    if (lists_ > 0) return true;
    prefixes_.pop_back();
    if (!prefixes_.empty()) return true;
    throw_if_interrupted();
    rows += join(
                cells_, [](const auto& cell) { return cell.value_or(""); }, ",") +
            "\n";
    if (rows.size() > kLargestText) throw InputError("its table exceeds the limit of 512 MiB");
    cells_.clear();
    key_.clear();
    ++records;
    return true;
  }
  bool start_array(std::size_t /*size*/) override {
    if (prefixes_.empty()) return !std::exchange(is_in_list_, true);
    put("a list");
    ++lists_;
    return true;
  }
  bool end_array() override {
    if (prefixes_.empty()) is_in_list_ = false;
    if (lists_ > 0) --lists_;
    return true;
  }
  bool parse_error(std::size_t /*at*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    const std::string_view what = error.what();
    const std::size_t dash = what.find(" - ");
    fault = printable(what.substr(dash != kNowhere ? dash + 3 : what.find("] ") + 2, 100));
    return false;
  }

 private:
  bool put(std::string cell) {
    if (lists_ > 0) return true;
    if (prefixes_.empty()) return false;
    const auto [known, is_new] = columns_.try_emplace(key_, keys.size());
    if (is_new) keys.push_back(key_);
    if (keys.size() > kMostKeys) refuse_json();
    if (cells_.size() <= known->second) cells_.resize(known->second + 1);
    if (cells_[known->second]) fault = "a record has the key " + quote(key_) + " twice";
    cells_[known->second] = std::move(cell);
    return fault.empty();
  }

  std::map<std::string, std::size_t> columns_;
  std::vector<std::optional<std::string>> cells_;
  std::string key_;
  std::vector<std::size_t> prefixes_;  // how much of the key belongs to each open object
  std::size_t lists_ = 0;              // that are open within a record
  bool is_in_list_ = false;
};

}  // namespace

bool looks_like_json(std::string_view text) {
  const std::size_t first = text.find_first_not_of(kJsonBlanks);
  if (first == kNowhere || (text[first] != '{' && text[first] != '[')) return false;
  const std::size_t second = text.find_first_not_of(kJsonBlanks, first + 1);
  // A row of a table may begin with a cell of JSON, but goes on with others.
  const std::string_view line = trim(text.substr(first, text.find_first_of("\r\n", first) - first));
  return second != kNowhere && std::string_view("\"'{}[]").find(text[second]) != kNowhere &&
         std::string_view("{}[],").find(line.back()) != kNowhere;
}

JsonTable table_of_json(std::string_view text) {
  JsonTable table;
  RecordWriter writer;
  TextBuffer buffer(text);
  std::istream in(&buffer);
  std::size_t values = 0;
  const auto feeds_in = [](std::string_view part) { return std::ranges::count(part, '\n'); };
  for (std::string_view rest; !(rest = buffer.rest()).empty(); ++values) {
    const std::size_t blanks = std::min(rest.find_first_not_of(kJsonBlanks), rest.size());
    const auto empty_lines = feeds_in(rest.substr(0, blanks)) - (values > 0 ? 1 : 0);
    if (empty_lines > 0) writer.rows.append(static_cast<std::size_t>(empty_lines), '\n');
    if (blanks == rest.size()) break;
    if (!nlohmann::json::sax_parse(in, &writer, nlohmann::json::input_format_t::json, false)) {
      if (writer.fault.empty()) refuse_json();
      const std::size_t read = text.size() - buffer.rest().size();
      throw InputError(fmt::format("line {}: the JSON is faulty: {}",
                                   feeds_in(text.substr(0, read - 1)) + 1, writer.fault));
    }
    const std::string_view value = rest.substr(blanks, rest.size() - buffer.rest().size() - blanks);
    table.keeps_lines = table.keeps_lines && empty_lines >= 0 && value.starts_with('{') &&
                        value.find('\n') == kNowhere;
  }
  // One object that holds a list of records, or an object for each column.
  const auto is_inner = [](const std::string& key) { return key.find('.') != kNowhere; };
  if (writer.keys.empty() ||
      (writer.records == 1 &&
       (writer.has_inner_list || std::ranges::all_of(writer.keys, is_inner)))) {
    refuse_json();
  }
  table.csv = std::move(writer.rows.insert(0, join(writer.keys, in_quotes, ",") + "\n"));
  return table;
}

}  // namespace gauntlet::trace
