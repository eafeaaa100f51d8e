// From the count of a sample to an estimate of the whole, with a 95% interval.
#pragma once

#include "sample/estimate.hpp"
#include "sample/rates.hpp"
#include "sample/sample_count.hpp"

namespace sgrapp {

Estimate scale_up(const SampleCount &count, const Rates &rates);

}  // namespace sgrapp
