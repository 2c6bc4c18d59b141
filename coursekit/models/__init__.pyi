from .bank import bank_day as bank_day
from .bank import bank_true_wait as bank_true_wait
from .fifo import trace_queue as trace_queue
