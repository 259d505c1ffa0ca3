#include "packed.hpp"

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>

#include "words.hpp"

namespace gauntlet::trace {
namespace {

using namespace std::string_view_literals;

struct Packing {
  std::size_t offset;
  std::string_view signature;
  std::string_view description;
  std::string_view unpack;  // empty if the program that wrote it has to export it
};

constexpr Packing kPackings[] = {
    {4, "1AY&SY", "compressed with bzip2", "bzip2 -dc FILE"},
    {0, "\xfd\x37zXZ", "compressed with xz", "xz -dc FILE"},
    {0, "\x28\xb5\x2f\xfd", "compressed with zstd", "zstd -dc FILE"},
    {0, "\x04\x22\x4d\x18", "compressed with lz4", "lz4 -dc FILE"},
    {0, "\x1f\x9d", "compressed with compress", "gzip -dc FILE"},
    {0, "\x1f\x8b", "compressed with gzip twice", "gzip -dc FILE"},
    {257, "ustar\0"sv, "a tar archive", "tar -xOf FILE MEMBER"},
    {257, "ustar  \0"sv, "a tar archive", "tar -xOf FILE MEMBER"},
    {0, "PK\x03\x04", "a zip archive", "unzip -p FILE MEMBER"},
    {0, "7z\xbc\xaf", "a 7-Zip archive", "7z x -so FILE MEMBER"},
    {0, "\xd0\xcf\x11\xe0", "an Excel workbook (.xls) or another Office file", ""},
    {0, "PAR1\x15", "a Parquet file", ""},
    {0, "SQLite format 3\0"sv, "an SQLite database", ""},
};

[[noreturn]] void ask_for_export(std::string_view description) {
  throw InputError(fmt::format("this is {}. Open the table and save it as CSV", description));
}

}  // namespace

void refuse_packed(std::string_view bytes) {
  // Workbooks are zip archives, whose members' names are not compressed.
  if (bytes.starts_with("PK\x03\x04")) {
    if (bytes.find("xl/workbook.") != kNowhere) ask_for_export("an Excel workbook (.xlsx)");
    if (bytes.find("opendocument.spreadsheet") != kNowhere) ask_for_export("a spreadsheet (.ods)");
  }
  for (const auto& [offset, signature, description, unpack] : kPackings) {
    if (bytes.size() < offset || !bytes.substr(offset).starts_with(signature)) continue;
    if (unpack.empty()) ask_for_export(description);
    throw InputError(fmt::format(
        "this is {}. Unpack the table and save it as CSV, or pipe it: {} | gauntlet replay -",
        description, unpack));
  }
}

}  // namespace gauntlet::trace
