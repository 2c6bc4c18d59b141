from .bank import bank_day as bank_day
from .bank import bank_true_wait as bank_true_wait
from .call_centre import able_baker as able_baker
from .communications import communications_system as communications_system
from .fifo import trace_queue as trace_queue
