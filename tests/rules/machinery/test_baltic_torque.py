"""The Baltic peak torques, by hand."""

from bladefem.rules.machinery import baltic_torque


def test_by_hand():
    assert baltic_torque.direct_diesel_peak(300, 80, 500, 3, 4) == 755
    assert baltic_torque.response_peak(300, 500, 3, 4) == 675
    assert baltic_torque.peak_without_means(300, 410) == 710
    assert baltic_torque.summed_peak(300, 80, 500, 0.5, 3, 4, 200, 30) == 797.5
