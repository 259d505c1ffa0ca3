#include "subject.hpp"

#include <numeric>

namespace gauntlet::bounding {

std::span<const std::shared_ptr<const Source>> sources_of(const PlayerRecipe& recipe) {
  if (recipe.sources.empty()) {
    throw Untraceable(quote(recipe.name) +
                      " is part of this program, whose static variables cannot be watched. Give it "
                      "as a .cpp file");
  }
  return recipe.sources;
}

std::unique_ptr<Subject> subject_for(const Source& source) {
  if (source.built_in != nullptr) return built_in_subject(source);
  if (!source.cpp_file.empty()) return cpp_subject(source);
  if (source.open_python) return python_subject(source);
  throw Untraceable(source.why_closed);
}

Part whole_of(std::shared_ptr<Subject> subject) {
  for (;;) {
    try {
      subject->start();
      break;
    } catch (const StartAgain&) {
      throw_if_interrupted();
    } catch (const PlayerError& error) {
      throw Untraceable(std::string("under the tracer it ") + error.what());
    }
  }
  const std::optional<Shift> shift = subject->shift();
  const std::size_t own = subject->probabilities().size();
  std::vector branches(shift ? shift->shifts : 1, std::vector<std::size_t>(own));
  for (std::size_t copy = 0; copy < branches.size(); ++copy)
    std::iota(branches[copy].begin(), branches[copy].end(), copy * own);
  return {1, std::move(subject), shift, std::move(branches)};
}

}  // namespace gauntlet::bounding
