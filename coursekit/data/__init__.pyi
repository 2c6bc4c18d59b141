from .comparisons import bearing_policies as bearing_policies
from .comparisons import dump_truck_loaders as dump_truck_loaders
from .comparisons import four_inspection_designs as four_inspection_designs
from .comparisons import two_inspection_designs as two_inspection_designs
from .queue_batches import queue_lengths as queue_lengths
