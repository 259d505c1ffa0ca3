#include "decode.hpp"

#include <boost/locale/encoding_utf.hpp>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/formats/gzip.hpp>

#include "packed.hpp"

namespace gauntlet::trace {
namespace {

std::string from_utf16(std::string_view bytes, bool big_endian) {
  if (bytes.size() % 2 != 0) throw InputError("the UTF-16 text is cut short");
  std::u16string units;
  for (std::size_t i = 0; i < bytes.size(); i += 2) {
    const auto high = static_cast<unsigned char>(bytes[big_endian ? i : i + 1]);
    const auto low = static_cast<unsigned char>(bytes[big_endian ? i + 1 : i]);
    units += static_cast<char16_t>(high << 8U | low);
  }
  return boost::locale::conv::utf_to_utf<char>(units);
}

}  // namespace

std::string decode(std::string bytes) {
  bytes = unpack_if_gzip(std::move(bytes), kLargestText);
  refuse_packed(bytes);
  if (bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff")) {
    bytes = from_utf16(bytes, bytes[0] == '\xfe');
  }
  constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";
  std::string_view unmarked = bytes;
  while (unmarked.starts_with(kByteOrderMark)) unmarked.remove_prefix(kByteOrderMark.size());
  bytes.erase(0, bytes.size() - unmarked.size());
  if (bytes.ends_with('\x1a')) bytes.pop_back();  // the end-of-file mark of DOS
  if (bytes.find('\0') != std::string::npos) {
    throw InputError("this is not text: it holds NUL bytes. Save it as CSV in UTF-8");
  }
  return bytes;
}

}  // namespace gauntlet::trace
