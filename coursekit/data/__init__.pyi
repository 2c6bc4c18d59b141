from .queue_batches import queue_lengths as queue_lengths
