<?xml version="1.0"?>
<asdf><reproduction_setup>
<loudspeaker model="subwoofer" weight="0.5" delay="0.01"><position x="1" y="0"/></loudspeaker>
<skip number="2"/>
<linear_array number="3">
<first><position x="2" y="1"/></first><second><position x="2" y="0.5"/></second>
</linear_array>
<circular_array number="4">
<center><position x="0" y="0.1"/></center><first><position x="3" y="0"/></first>
<last><angle azimuth="180"/></last>
</circular_array>
</reproduction_setup></asdf>
