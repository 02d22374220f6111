"""Klein's ideal motion du/dz = u^α − u² + g₂, and the scales that lead to it from a real train."""

from railmath.ideal.balance import balancing_speeds, critical_gradient, ideal_acceleration
from railmath.ideal.closed import closed_form, poles
from railmath.ideal.integrals import ideal_distance, ideal_time
from railmath.ideal.inverse import speed_after_distance, speed_after_time
from railmath.ideal.scales import KleinTrain, Scales

__all__ = [
    "KleinTrain",
    "Scales",
    "balancing_speeds",
    "closed_form",
    "critical_gradient",
    "ideal_acceleration",
    "ideal_distance",
    "ideal_time",
    "poles",
    "speed_after_distance",
    "speed_after_time",
]
